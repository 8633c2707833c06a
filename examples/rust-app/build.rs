//! Expands the files in templates/ into Cargo's folder for generated code.
use std::{env, fs, process};

fn main() {
    let out_dir = env::var("OUT_DIR").expect("Cargo sets OUT_DIR") + "/expanded";
    // The command deletes nothing, and rustc would go on compiling the output of a template that is gone.
    fs::remove_dir_all(&out_dir).ok();
    let status = process::Command::new(if cfg!(windows) { "npx.cmd" } else { "npx" })
        .args(["--no", "tokentree", "expand", "templates", "--macros", "macros.ts", "--out-dir", &out_dir])
        // The first flag tells Cargo when to run this again. The second is for `tokentree remap`.
        .args(["--cargo", "--source-map"])
        .status()
        .expect("cannot run npx");
    // Cargo shows what a failed build script wrote to standard error, which is the fault's frame.
    process::exit(status.code().unwrap_or(1));
}
