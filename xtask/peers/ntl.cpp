// Times NTL on one row of `cargo xtask bench-peers`. NTL has no polynomial matrices.
#include <NTL/mat_ZZ.h>
#include <NTL/mat_lzz_p.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>

constexpr double REPEAT_SECONDS = 1.0;

template <class Run> void repeat(Run run) {
    for (double spent = 0; spent < REPEAT_SECONDS;) {
        const double start = NTL::GetWallTime();
        run();
        const double seconds = NTL::GetWallTime() - start;
        std::cout << seconds << std::endl;
        spent += seconds;
    }
}

NTL::mat_ZZ read_matrix(long n) {
    std::ifstream file(std::getenv("MATRIX"));
    NTL::mat_ZZ a(NTL::INIT_SIZE, n, n);
    for (long k = 0; k < n * n; k++) {
        if (!(file >> a[k / n][k % n])) std::exit(1);
    }
    return a;
}

int main(int argc, char **argv) {
    if (argc != 6) return 2;
    const std::string operation = argv[1];
    const long n = std::stol(argv[3]);
    if (operation == "matmul") {
        NTL::zz_p::init(std::stol(argv[2]));
        NTL::mat_zz_p a, b, product;
        NTL::random(a, n, n);
        NTL::random(b, n, n);
        repeat([&] { NTL::mul(product, a, b); });
    } else if (operation == "finverse" && std::stol(argv[5]) == 1 && std::stol(argv[2]) > 2) {
        NTL::zz_p::init(std::stol(argv[2]));
        NTL::mat_zz_p a, inverse;
        NTL::zz_p det;
        while (det == 0) {
            NTL::random(a, n, n);
            NTL::determinant(det, a);
        }
        repeat([&] { NTL::inv(det, inverse, a); });
    } else if (operation == "zinverse" || operation == "zdet") {
        NTL::mat_ZZ a = read_matrix(n), adjugate;
        NTL::ZZ det;
        repeat([&] { operation == "zdet" ? NTL::determinant(det, a) : NTL::inv(det, adjugate, a); });
    }
}
