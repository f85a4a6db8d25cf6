//! The order of the crates.

/// The folders under `crates/`. A crate may depend only on those before it, even for its tests.
pub(crate) const LAYERS: [&str; 15] = [
    "field",
    "poly",
    "matrix",
    "approx",
    "inverse-jv",
    "inverse-lasvegas",
    "intinv",
    "bivariate",
    "regchains",
    "symbolic",
    "text",
    "adjugate",
    "dynamic",
    "cli",
    "python",
];

pub(crate) fn package(layer: &str) -> String {
    if layer == "adjugate" { layer.into() } else { format!("adjugate-{layer}") }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use serde_json::{Value, json};

    use super::*;

    /// The dependencies that point upwards. A crate that is in no layer is below all of them.
    fn upward(packages: &Value) -> Vec<String> {
        let layer = |name: &Value| LAYERS.iter().position(|layer| *name == package(layer));
        let mut found = Vec::new();
        for package in packages.as_array().unwrap().iter().filter(|p| p["publish"].is_null()) {
            let (name, dependencies) =
                (&package["name"], package["dependencies"].as_array().unwrap());
            let above = dependencies.iter().filter(|d| layer(&d["name"]) > layer(name));
            found.extend(above.map(|dependency| format!("{name} on {}", dependency["name"])));
        }
        found
    }

    #[test]
    fn no_crate_depends_upwards() {
        let arguments = ["metadata", "--no-deps", "--offline", "--format-version", "1"];
        let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
        let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(metadata["packages"].as_array().unwrap().len() >= LAYERS.len());
        assert_eq!(upward(&metadata["packages"]), [""; 0]);
    }

    #[test]
    fn an_upward_dependency_is_found() {
        let needs =
            json!([{"name": "adjugate-field"}, {"name": "adjugate-matrix"}, {"name": "rayon"}]);
        let packages = json!([{"name": "adjugate-poly", "dependencies": needs}]);
        assert_eq!(upward(&packages), [r#""adjugate-poly" on "adjugate-matrix""#]);
    }
}
