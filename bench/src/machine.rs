//! Describes the machine and the software that the figures are measured on.

use std::process::Command;

use anyhow::Result;

use crate::{cargo, process};

const PEERS: [&str; 5] = ["hashify", "phf", "quickphf", "foldhash", "fst"];

/// Returns a sentence that names the processor, the compiler and the versions of the peers.
pub fn describe() -> Result<String> {
    let cpu_info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let cpu = cpu_info
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "))
        .map_or("an unknown processor", |(_, name)| name);
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    let peers = PEERS.iter().zip(cargo::locked_packages(PEERS)?);
    let peers: Vec<_> = peers
        .map(|(name, (version, _))| format!("{name} {version}"))
        .collect();
    Ok(format!(
        "Measured on {cpu} ({} {}, cores in use: {}) with {}, against {}.",
        std::env::consts::ARCH,
        std::env::consts::OS,
        std::thread::available_parallelism()?,
        process::output(Command::new(rustc).arg("--version"))?.trim(),
        peers.join(", "),
    ))
}
