//! `slotwood user`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use slotwood_server::Users;
use slotwood_text::Lines;

use crate::Verdict;

const PASSWORD_LEN_MAX: usize = 1024;

/// Say who may log in to a server that is started with --users.
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  slotwood user add ada --users users.txt")]
pub(crate) enum Command {
    /// Add a user, or change a password. It is asked for, or is the first line of standard input.
    #[command(after_help = "Examples:
  slotwood user add ada --users users.txt
  slotwood user add shop --users users.txt < secret.txt")]
    Add(User),
    /// Remove a user. Connections that have logged in stay open.
    #[command(after_help = "Example:\n  slotwood user remove ada --users users.txt")]
    Remove(User),
    /// List the users.
    #[command(after_help = "Example:\n  slotwood user list --users users.txt")]
    List(UsersFile),
}

#[derive(clap::Args)]
pub(crate) struct User {
    /// Up to 64 ASCII letters, digits and _-.@+
    name: String,
    #[command(flatten)]
    file: UsersFile,
}

#[derive(clap::Args)]
pub(crate) struct UsersFile {
    /// The file of users. A running server notices changes to it
    #[arg(long = "users", value_name = "FILE")]
    path: PathBuf,
}

fn read_password() -> Result<String> {
    if !io::stdin().is_terminal() {
        let line = Lines::new(io::stdin(), PASSWORD_LEN_MAX).take_line();
        return line.context("the password")?.context("standard input has no password");
    }
    let password = rpassword::prompt_password("Password: ")?;
    ensure!(rpassword::prompt_password("Again: ")? == password, "the two passwords differ");
    Ok(password)
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        match self {
            Self::Add(User { name, file: UsersFile { path } }) => {
                Users::check_name(&name)?;
                // The file is read afterwards, since typing takes time in which it may change.
                let password = read_password()?;
                let mut users = match Users::read(&path) {
                    Err(cause) if cause.kind() == io::ErrorKind::NotFound => Users::default(),
                    users => users?,
                };
                let is_new = users.set_password(&name, &password)?;
                users.write(&path)?;
                writeln!(
                    out,
                    "{} {name}.",
                    if is_new { "Added" } else { "Changed the password of" }
                )?;
            }
            Self::Remove(User { name, file: UsersFile { path } }) => {
                let mut users = Users::read(&path)?;
                ensure!(users.remove(&name), "{} has no user {name:?}", path.display());
                users.write(&path)?;
                writeln!(out, "Removed {name}.")?;
            }
            Self::List(UsersFile { path }) => {
                Users::read(path)?.names().try_for_each(|name| writeln!(out, "{name}"))?
            }
        }
        Ok(Verdict::Success)
    }
}
