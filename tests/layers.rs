//! Imports run one way between the folders of `src/`.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may use those of its own layer and of the layers before it.
const LAYERS: [&[&str]; 14] = [
    &["number", "testing"],
    &["syntax"],
    &["semantics"],
    &["rules"],
    &["logic"],
    &["notation"],
    &["engine/protocol"],
    &["engine/runs"],
    &["engine/claims"],
    &["engine/views"],
    &["engine"],
    &["link", "examples"],
    &["page"],
    &["cli", "web", "bin", "fuzzing", "lib"],
];

#[test]
fn no_module_uses_a_later_layer() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut faults, mut paths_seen) = (Vec::new(), 0);
    for file in source_files(&root) {
        let name = file.strip_prefix(&root).unwrap();
        let module =
            if name.ends_with("mod.rs") { name.parent().unwrap().into() } else { name.with_extension("") };
        let own = layer(&module).unwrap_or_else(|| panic!("{} is in no layer", name.display()));
        for used in used_paths(&module, &fs::read_to_string(&file).unwrap()) {
            paths_seen += 1;
            // What is in no layer is exported by `lib.rs`, which is in the last.
            if layer(&used).unwrap_or(LAYERS.len() - 1) > own {
                faults.push(format!("{} uses {}", name.display(), used.display()));
            }
        }
    }
    assert!(paths_seen > 500, "only {paths_seen} paths were found");
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn paths_are_resolved_from_the_module_that_has_them() {
    let source = "use super::super::views::Context;\n// See crate::web.\nlet x = crate::notation::value(v);";
    let used = used_paths(Path::new("engine/runs/run"), source);
    assert_eq!(used, ["engine/views/Context", "notation/value"].map(PathBuf::from));
    assert!(layer(&used[0]) > layer(Path::new("engine/runs/run")));
}

fn layer(module: &Path) -> Option<usize> {
    LAYERS.iter().position(|folders| folders.iter().any(|folder| module.starts_with(folder)))
}

/// Tests may use any layer, so their files are left out.
fn source_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        }
        if path.is_dir() {
            files.extend(source_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// The paths that start with `crate` or `super`, in `use` lines or elsewhere, up to the module's own tests.
fn used_paths(module: &Path, source: &str) -> Vec<PathBuf> {
    let code = source
        .lines()
        .take_while(|line| *line != "mod tests {")
        .filter(|line| !line.trim_start().starts_with("//"));
    let words = code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_' && it != ':'));
    let paths = words.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
    paths.map(|path| resolve(module, path)).collect()
}

fn resolve(module: &Path, path: &str) -> PathBuf {
    let mut resolved = module.to_owned();
    for segment in path.split("::") {
        match segment {
            "crate" => resolved.clear(),
            "super" => _ = resolved.pop(),
            name => resolved.push(name),
        }
    }
    resolved
}
