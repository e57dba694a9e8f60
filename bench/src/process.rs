//! Runs child processes and measures their time and memory.

use std::ffi::{OsStr, OsString};
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};

/// The unit of `ru_maxrss`, which is bytes on macOS and kilobytes elsewhere.
const RSS_BYTES: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

/// The wall-clock time and the memory that a command took.
#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    /// The peak resident memory of the largest process that the command ran.
    pub peak_bytes: u64,
}

/// Runs a command and returns its standard output, or an error if it fails. Its standard error goes
/// to the user.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a command, and returns its time and peak memory.
///
/// The command is started by a fresh copy of this program, for two reasons. The kernel keeps only
/// one peak for all of a process's children, and that peak includes the memory of the parent that
/// forked them.
pub fn measure(command: &Command) -> Result<Usage> {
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

/// Runs a command, and prints its time and peak memory for [`measure`] to read. This is all that
/// the fresh copy of the program does.
pub fn print_usage_of(program: &OsStr, args: &[OsString]) -> Result<()> {
    let start = Instant::now();
    output(Command::new(program).args(args))?;
    let seconds = start.elapsed().as_secs_f64();
    let peak = u64::try_from(getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss())?;
    println!("{seconds} {}", peak * RSS_BYTES);
    Ok(())
}

/// Runs each job `repeats` times, and returns the fastest run of each. The jobs take turns, so that
/// a busy period on the machine affects them all alike.
pub fn fastest_runs<T>(
    jobs: &[T],
    repeats: NonZeroUsize,
    run: impl Fn(&T) -> Result<Usage>,
) -> Result<Vec<Usage>> {
    let mut best: Vec<Usage> = jobs.iter().map(&run).collect::<Result<_>>()?;
    for _ in 1..repeats.get() {
        for (job, best) in jobs.iter().zip(&mut best) {
            let usage = run(job)?;
            if usage.seconds < best.seconds {
                *best = usage;
            }
        }
    }
    Ok(best)
}
