//! The `slotwood` command. Each module here reads one command's arguments and prints its results;
//! the work is done in the libraries.

#![forbid(unsafe_code)]

mod assignment;
mod bpt;
mod cluster;
mod converse;
mod destination;
mod generate;
mod grade;
mod maintain;
mod output;
mod rows;
mod run;
mod salvage;
mod serve;
mod submission;
mod table;
mod target;
mod view;
mod ycsb;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// A storage stack to teach from and to deploy: a B+tree, its grader, a database and a server.
///
/// Exits with 0 for success, 1 for a finding (marks lost, damage found), and 2 when the job could
/// not be done.
#[derive(Parser)]
#[command(name = "slotwood", version, after_help = "Example:\n  slotwood grade")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Grade(grade::Arguments),
    Run(run::Arguments),
    Generate(generate::Arguments),
    Ycsb(ycsb::Arguments),
    #[command(subcommand)]
    Assignment(assignment::Command),
    Load(rows::LoadArguments),
    Dump(rows::DumpArguments),
    #[command(flatten)]
    Maintain(maintain::Command),
    Salvage(salvage::Arguments),
    View(view::Arguments),
    #[command(flatten)]
    Serve(serve::Command),
    #[command(subcommand)]
    Cluster(cluster::Command),
    Bpt(bpt::Arguments),
    Table(table::Arguments),
    /// Print a script that completes these commands in a shell.
    #[command(after_help = "Example:\n  source <(slotwood completions bash)")]
    Completions {
        /// Which shell
        shell: clap_complete::Shell,
    },
}

/// How a job came out. The numbers are the exit codes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Success = 0,
    Finding = 1,
    Unfinished = 2,
}

impl Verdict {
    fn success_if(all_is_well: bool) -> Self {
        if all_is_well { Self::Success } else { Self::Finding }
    }
}

fn main() -> ExitCode {
    let out = &mut output::StandardOutput;
    let outcome = match Arguments::parse().command {
        Command::Grade(arguments) => arguments.run(out),
        Command::Run(arguments) => arguments.run(&mut output::Report(out)),
        Command::Generate(arguments) => arguments.run(out),
        Command::Ycsb(arguments) => arguments.run(out),
        Command::Assignment(command) => command.run(out),
        Command::Load(arguments) => arguments.run(out),
        Command::Dump(arguments) => arguments.run(out),
        Command::Maintain(command) => command.run(out),
        Command::Salvage(arguments) => arguments.run(out),
        Command::View(arguments) => arguments.run(&mut output::Report(out)),
        Command::Serve(command) => command.run(out),
        Command::Cluster(command) => command.run(out),
        Command::Bpt(arguments) => arguments.run(out),
        Command::Table(arguments) => arguments.run(out),
        Command::Completions { shell } => {
            // Into memory first, since the generator panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "slotwood", &mut script);
            out.write_all(&script).map(|()| Verdict::Success).map_err(Into::into)
        }
    };
    match outcome.and_then(|verdict| Ok(output::Report(out).flush().map(|()| verdict)?)) {
        Ok(verdict) => ExitCode::from(verdict as u8),
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(format_args!("slotwood: {error:#}"));
            ExitCode::from(Verdict::Unfinished as u8)
        }
    }
}
