//! Runs child processes and measures their time and memory.

use std::ffi::{OsStr, OsString};
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};

/// The unit of `ru_maxrss`.
const RSS_BYTES: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    /// The peak resident memory of the largest process that the command ran.
    pub peak_bytes: u64,
}

/// Returns the command's standard output. Its standard error is ours.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Measures a command from a fresh copy of this program. The kernel keeps one peak for all of a
/// process's children, and counts in it the memory of the parent that started them.
pub fn usage(command: &Command) -> Result<Usage> {
    let mut parent = Command::new(std::env::current_exe()?);
    parent.arg("--usage-of").arg(command.get_program());
    parent.args(command.get_args());
    parent.envs(command.get_envs().filter_map(|(k, v)| Some((k, v?))));
    let report = output(&mut parent)?;
    let (seconds, peak_bytes) = report.trim().split_once(' ').context("no usage report")?;
    Ok(Usage {
        seconds: seconds.parse()?,
        peak_bytes: peak_bytes.parse()?,
    })
}

/// The other half of [`usage`].
pub fn print_usage_of(program: &OsStr, args: &[OsString]) -> Result<()> {
    let start = Instant::now();
    output(Command::new(program).args(args))?;
    let seconds = start.elapsed().as_secs_f64();
    let peak = u64::try_from(getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss())?;
    println!("{seconds} {}", peak * RSS_BYTES);
    Ok(())
}

/// Returns each subject's fastest run. The subjects take turns, so that all meet the same noise.
pub fn fastest<T>(
    subjects: &[T],
    repeats: NonZeroUsize,
    measure: impl Fn(&T) -> Result<Usage>,
) -> Result<Vec<Usage>> {
    let mut best: Vec<Usage> = subjects.iter().map(&measure).collect::<Result<_>>()?;
    for _ in 1..repeats.get() {
        for (subject, best) in subjects.iter().zip(&mut best) {
            let usage = measure(subject)?;
            if usage.seconds < best.seconds {
                *best = usage;
            }
        }
    }
    Ok(best)
}
