//! Operands that are transformed once and multiplied many times, modulo `xˢⁱᶻᵉ − 1`.

use std::borrow::Cow;
use std::ops::Range;

use adjugate_field::encoding::{Encoding, WordCoordinates};
use adjugate_field::long::LongCoordinates;
use adjugate_field::ntt::{Factor, MIN_SIZE, Ntt, Spectrum};
use adjugate_field::{MatMut, MatRef, Ring};

use super::job::entries;
use super::long_cyclic::{self, Transforms};
use super::{Operand, clip, matrix_product, route};

/// A plan for products of matrices modulo `xˢⁱᶻᵉ − 1`.
#[derive(Clone, Debug)]
pub struct Cyclic<R> {
    ring: R,
    size: usize,
    /// Absent if the ring has no coordinates in words or a faster product, or the size is beyond
    /// every transform.
    ntt: Option<Ntt>,
    /// In its place, for a long prime.
    long: Option<Transforms>,
}

/// An operand of the [`Cyclic`] that made it.
#[derive(Debug)]
pub struct Transformed<E>(Form<E>);

#[derive(Debug)]
enum Form<E> {
    Values(Spectrum),
    Images(Vec<Spectrum>),
    Coefficients { entries: Vec<Vec<E>>, rows: usize, cols: usize },
}

impl<R: Ring> Cyclic<R> {
    /// A plan whose size is a power of two, at least `len`, for results in which each coefficient
    /// is a sum of at most `terms` products of coefficients.
    pub fn new(ring: &R, len: usize, terms: usize) -> Self {
        Self::unwrapped(ring, len.next_power_of_two(), terms)
    }

    /// Like [`new`](Self::new), but cheaper, and only for products of at most `len` coefficients.
    #[inline(never)]
    pub fn unwrapped(ring: &R, len: usize, terms: usize) -> Self {
        let (mut size, mut ntt) = (len.next_power_of_two(), None);
        if let Encoding::Words(field, coordinates) = ring.encoding() {
            let slot = slot(coordinates);
            size = size.max(MIN_SIZE / slot);
            ntt = Ntt::new(&field, len.max(1) * slot, terms.saturating_mul(coordinates.stride()))
                .filter(|ntt| !route::beats_transform(ring, ntt, len.max(1), terms));
        }
        let long = long_cyclic::coordinates(ring.encoding())
            .and_then(|coordinates| Transforms::new(coordinates.modulus(), len.max(1), terms));
        let size = if long.is_some() { size.max(MIN_SIZE) } else { size };
        Self { ring: ring.clone(), size, ntt, long }
    }

    /// Like [`unwrapped`](Self::unwrapped), for operands that are too short or too uneven to gain
    /// from a transform. Each product then costs by its own lengths.
    pub fn untransformed(ring: &R, len: usize) -> Self {
        Self { ring: ring.clone(), size: len.next_power_of_two(), ntt: None, long: None }
    }

    /// The degree of the modulus.
    pub fn size(&self) -> usize {
        self.size
    }

    /// About the bytes of one transformed entry.
    pub fn entry_bytes(&self) -> usize {
        let plain = self.size * size_of::<R::Elem>().max(1);
        let long = self.long.as_ref().map(Transforms::entry_bytes);
        self.ntt.as_ref().map(Ntt::entry_bytes).or(long).unwrap_or(plain)
    }

    /// Transforms a matrix whose entries have any length.
    #[inline(never)]
    pub fn forward(&self, operand: Operand<'_, R::Elem>) -> Transformed<R::Elem> {
        let (rows, cols) = (operand.rows(), operand.cols());
        let folded = entries(operand).map(|entry| self.fold(entry));
        if let Some((transforms, coordinates)) = self.long() {
            let folded = Vec::from_iter(folded);
            let entries = Vec::from_iter(folded.iter().map(AsRef::as_ref));
            return Transformed(Form::Images(transforms.forward(
                coordinates,
                &entries,
                (rows, cols),
            )));
        }
        let Some((ntt, coordinates)) = self.words() else {
            let entries = folded.map(Cow::into_owned).collect();
            return Transformed(Form::Coefficients { entries, rows, cols });
        };
        if let Some(words) = coordinates.as_words(operand)
            && entries(operand).all(|entry| entry.len() <= self.size)
        {
            return Transformed(Form::Values(ntt.forward(words)));
        }
        let encode = |entry| match entry {
            Cow::Borrowed(entry) => encode(coordinates, entry),
            Cow::Owned(entry) => Cow::Owned(encode(coordinates, &entry).into_owned()),
        };
        let encoded: Vec<_> = folded.map(encode).collect();
        let slices: Vec<&[u64]> = encoded.iter().map(AsRef::as_ref).collect();
        Transformed(Form::Values(ntt.forward(MatRef::new(&slices, rows, cols))))
    }

    /// [`forward`](Self::forward) of entries that lie row after row, all padded to one length.
    pub fn forward_padded(
        &self,
        coeffs: &[R::Elem],
        rows: usize,
        cols: usize,
    ) -> Transformed<R::Elem> {
        let len = coeffs.len().checked_div(rows * cols).unwrap_or(0);
        let entries: Vec<_> = (0..rows * cols).map(|at| &coeffs[at * len..][..len]).collect();
        self.forward(MatRef::new(&entries, rows, cols))
    }

    /// Sets `dst` to the coefficients in `window` of `Σ a·b` over the `products`, entry after entry
    /// and row after row.
    ///
    /// # Panics
    /// If the shapes do not fit, the window passes the size, or an operand is from another plan.
    #[inline(never)]
    pub fn sum_of_products(
        &self,
        products: &[[&Transformed<R::Elem>; 2]],
        window: Range<usize>,
        dst: &mut [R::Elem],
    ) {
        assert!(window.end <= self.size, "the window passes the size");
        if dst.is_empty() {
            return;
        }
        if let Some((transforms, coordinates)) = self.long() {
            let products =
                Vec::from_iter(products.iter().map(|pair| pair.map(Transformed::images)));
            return transforms.sum_of_products(coordinates, &products, window, dst);
        }
        let Some((ntt, coordinates)) = self.words() else {
            return self.sum_by_coefficients(products, window, dst);
        };
        let spectra: Vec<_> = products
            .iter()
            .map(|pair| pair.map(|side| Factor::Transformed(side.values())))
            .collect();
        let (rows, cols) = (products[0][0].values().rows(), products[0][1].values().cols());
        let (stride, slot) = (coordinates.stride(), slot(coordinates));
        let (window, len) = (window.start * slot..window.end * slot, window.len() * slot);
        let run = |words: &mut [u64]| {
            ntt.sum_of_products(&spectra, window, MatMut::new(words, rows, cols * len), len);
        };
        if let Some(words) = coordinates.in_place(dst) {
            return run(words);
        }
        let mut words = vec![0; dst.len() * slot];
        run(&mut words);
        if slot > stride {
            (1..dst.len()).for_each(|k| words.copy_within(k * slot..k * slot + stride, k * stride));
        }
        coordinates.decode(&words[..dst.len() * stride], dst);
    }

    fn sum_by_coefficients(
        &self,
        products: &[[&Transformed<R::Elem>; 2]],
        window: Range<usize>,
        dst: &mut [R::Elem],
    ) {
        dst.fill(self.ring.zero());
        let wrapped = window.start + self.size..window.end + self.size;
        for [a, b] in products {
            let ((a, rows, inner), (b, _, cols)) = (a.coefficients(), b.coefficients());
            let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
            let product = matrix_product(&self.ring, a, b, window.start..wrapped.end);
            let parts = product.coeffs.chunks(product.len.max(1));
            for (entry, part) in dst.chunks_mut(window.len()).zip(parts) {
                self.ring.add_slice(entry, part);
                self.ring.add_slice(entry, clip(part, self.size..usize::MAX));
            }
        }
    }

    fn words(&self) -> Option<(&Ntt, &dyn WordCoordinates<R::Elem>)> {
        match (&self.ntt, self.ring.encoding()) {
            (Some(ntt), Encoding::Words(_, coordinates)) => Some((ntt, coordinates)),
            _ => None,
        }
    }

    fn long(&self) -> Option<(&Transforms, &dyn LongCoordinates<R::Elem>)> {
        Some((self.long.as_ref()?, long_cyclic::coordinates(self.ring.encoding())?))
    }

    fn fold<'a>(&self, entry: &'a [R::Elem]) -> Cow<'a, [R::Elem]> {
        let (low, high) = entry.split_at(self.size.min(entry.len()));
        let mut folded = Cow::Borrowed(low);
        high.chunks(self.size).for_each(|part| self.ring.add_slice(folded.to_mut(), part));
        folded
    }
}

impl<E> Transformed<E> {
    fn values(&self) -> &Spectrum {
        let Form::Values(spectrum) = &self.0 else { panic!("an operand of another plan") };
        spectrum
    }

    fn images(&self) -> &[Spectrum] {
        let Form::Images(spectra) = &self.0 else { panic!("an operand of another plan") };
        spectra
    }

    fn coefficients(&self) -> (Vec<&[E]>, usize, usize) {
        let Form::Coefficients { entries, rows, cols } = &self.0 else {
            panic!("an operand of another plan")
        };
        (entries.iter().map(Vec::as_slice).collect(), *rows, *cols)
    }
}

/// The words that a coefficient takes: a power of two, so that words wrap where coefficients do.
fn slot<E>(coordinates: &dyn WordCoordinates<E>) -> usize {
    coordinates.stride().next_power_of_two()
}

fn encode<'a, E>(coordinates: &dyn WordCoordinates<E>, entry: &'a [E]) -> Cow<'a, [u64]> {
    let (words, stride, slot) =
        (coordinates.encode(entry), coordinates.stride(), slot(coordinates));
    if slot == stride {
        return words;
    }
    let mut spread = vec![0; entry.len() * slot];
    for (dst, src) in spread.chunks_mut(slot).zip(words.chunks(stride)) {
        dst[..stride].copy_from_slice(src);
    }
    Cow::Owned(spread)
}
