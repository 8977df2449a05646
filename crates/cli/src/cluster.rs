//! `slotwood cluster`.

use std::io::Write;
use std::net::SocketAddr;

use anyhow::Result;
use slotwood_cluster::zookeeper::{Watch, create_service};

use crate::Verdict;

/// Set up or look at an ARCUS cluster in ZooKeeper.
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  slotwood cluster list shop --zookeeper 127.0.0.1:2181")]
pub(crate) enum Command {
    /// Create a service's nodes, and assign servers to it. It can be repeated, to add more.
    #[command(after_help = "Example:
  slotwood cluster create shop 127.0.0.1:11211 127.0.0.1:11212 --zookeeper 127.0.0.1:2181")]
    Create {
        #[command(flatten)]
        service: Service,
        /// Each server's IP address and port
        servers: Vec<SocketAddr>,
    },
    /// List the servers that are alive.
    #[command(after_help = "Example:\n  slotwood cluster list shop --zookeeper 127.0.0.1:2181")]
    List(Service),
}

#[derive(clap::Args)]
pub(crate) struct Service {
    /// The service code, by which clients name the cluster
    #[arg(value_name = "SERVICE")]
    code: String,
    /// The ensemble, as host:port,...
    #[arg(long, value_name = "HOSTS")]
    zookeeper: String,
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        match self {
            Self::Create { service: Service { code, zookeeper }, servers } => {
                let servers: Vec<_> = servers.iter().map(SocketAddr::to_string).collect();
                runtime.block_on(create_service(&zookeeper, &code, &servers))?;
                writeln!(out, "The service {code:?} is ready.")?;
            }
            Self::List(Service { code, zookeeper }) => {
                let (_, servers) = runtime.block_on(Watch::start(&zookeeper, &code))?;
                servers.iter().try_for_each(|server| writeln!(out, "{}", server.escape_debug()))?;
            }
        }
        Ok(Verdict::Success)
    }
}
