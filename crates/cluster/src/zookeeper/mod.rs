//! Membership, in the nodes where ARCUS keeps it:
//!
//! | Under `/arcus` | Made by | Meaning |
//! |---|---|---|
//! | `cache_list/<service>/<ip>:<port>-<host>` | a server, for its session | it is alive |
//! | `client_list/<service>/<description>` | a client, for its session | for monitoring only |
//! | `cache_server_mapping/<ip>:<port>/<service>` | the operator | which service a server joins |

mod member;
mod watch;

use std::io;
use std::time::Duration;

pub use member::Join;
#[doc(hidden)]
pub use member::Member;
pub use watch::Watch;
use zookeeper_client::{Acls, Client, CreateMode, CreateOptions};

const CACHE_LIST: &str = "/arcus/cache_list";
const CLIENT_LIST: &str = "/arcus/client_list";
const MAPPING: &str = "/arcus/cache_server_mapping";

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const RETRY_DELAY: Duration = Duration::from_secs(1);

const EPHEMERAL: CreateOptions<'_> = CreateMode::Ephemeral.with_acls(Acls::anyone_all());

fn failed(error: zookeeper_client::Error) -> io::Error {
    io::Error::other(format!("ZooKeeper: {error}"))
}

async fn connect(hosts: &str, session_timeout: Duration) -> io::Result<Client> {
    let connecting = Client::connector().with_session_timeout(session_timeout).connect(hosts);
    let cause = match tokio::time::timeout(CONNECT_TIMEOUT, connecting).await {
        Ok(Ok(client)) => return Ok(client),
        Ok(Err(error)) => error.to_string(),
        Err(_) => "it does not answer".into(),
    };
    Err(io::Error::other(format!("cannot reach ZooKeeper at {hosts}: {cause}")))
}

fn check_name(name: &str) -> io::Result<&str> {
    if name.is_empty() || name.contains('/') {
        return Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            format!("{name:?} cannot name a ZooKeeper node"),
        ));
    }
    Ok(name)
}

fn no_such_service(service: &str) -> io::Error {
    let message =
        format!("ZooKeeper has no service {service:?}; create it with `slotwood cluster create`");
    io::Error::new(io::ErrorKind::NotFound, message)
}

fn host_name() -> String {
    gethostname::gethostname().to_string_lossy().replace('/', "_")
}

/// The local address from which the first of `hosts` is reached. No packet is sent.
fn local_ip(hosts: &str) -> io::Result<std::net::IpAddr> {
    let first = hosts.split([',', '/']).next().unwrap_or_default();
    let socket = std::net::UdpSocket::bind("0.0.0.0:0")?;
    socket.connect(first).or_else(|_| socket.connect((first, 2181)))?;
    Ok(socket.local_addr()?.ip())
}

/// The servers' addresses, from their nodes' names.
fn addresses(children: Vec<String>) -> Vec<String> {
    let mut addresses: Vec<_> =
        children.iter().filter_map(|name| name.split('-').next()).map(String::from).collect();
    addresses.sort();
    addresses.dedup();
    addresses
}

/// Makes a service's nodes, and assigns `servers` to it, each named `ip:port`. It can be repeated.
pub async fn create_service(hosts: &str, service: &str, servers: &[String]) -> io::Result<()> {
    let service = check_name(service)?;
    let client = connect(hosts, 2 * CONNECT_TIMEOUT).await?;
    let mut paths = vec![
        format!("{CACHE_LIST}/{service}"),
        format!("{CLIENT_LIST}/{service}"),
        "/arcus/cache_server_log".into(),
    ];
    for server in servers {
        let path = format!("{MAPPING}/{}", check_name(server)?);
        if let Some(other) = client
            .list_children(&path)
            .await
            .unwrap_or_default()
            .iter()
            .find(|&other| other != service)
        {
            return Err(io::Error::other(format!(
                "{server} already belongs to the service {other:?}"
            )));
        }
        paths.push(format!("{path}/{service}"));
    }
    for path in paths {
        client
            .mkdir(&path, &CreateMode::Persistent.with_acls(Acls::anyone_all()))
            .await
            .map_err(failed)?;
    }
    Ok(())
}
