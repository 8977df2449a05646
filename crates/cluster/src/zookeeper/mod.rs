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
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::time::Duration;

pub use member::Join;
#[doc(hidden)]
pub use member::Member;
pub use watch::Watch;
use zookeeper_client::{Acls, Client, CreateMode, CreateOptions};

const CACHE_LIST: &str = "/arcus/cache_list";
const CLIENT_LIST: &str = "/arcus/client_list";
const MAPPING: &str = "/arcus/cache_server_mapping";

/// A host that is silent for this long is given up for the next. By default the library waits for
/// two fifths of the session timeout.
const HOST_TIMEOUT: Duration = Duration::from_secs(2);
/// What connecting may take beyond that for each host.
const CONNECT_GRACE: Duration = Duration::from_secs(3);
const RETRY_DELAY: Duration = Duration::from_secs(1);

const EPHEMERAL: CreateOptions<'_> = CreateMode::Ephemeral.with_acls(Acls::anyone_all());

fn failed(error: zookeeper_client::Error) -> io::Error {
    io::Error::other(format!("ZooKeeper: {error}"))
}

async fn connect(hosts: &str, session_timeout: Duration) -> io::Result<Client> {
    let patience = CONNECT_GRACE + HOST_TIMEOUT * each_host(hosts).count() as u32;
    let connector = Client::connector()
        .with_session_timeout(session_timeout)
        .with_connection_timeout(HOST_TIMEOUT.min(session_timeout * 2 / 5));
    // The library itself gives up after the session timeout, which may be too short for every host.
    let connecting = async {
        loop {
            match connector.clone().connect(hosts).await {
                Err(zookeeper_client::Error::Timeout) => {}
                outcome => return outcome,
            }
        }
    };
    let cause = match tokio::time::timeout(patience, connecting).await {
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

/// The service that a mapping's child names. ARCUS may add a group after a `^`.
fn service_of(child: &str) -> &str {
    child.split_once('^').map_or(child, |(service, _)| service)
}

fn no_such_service(service: &str) -> io::Error {
    let message =
        format!("ZooKeeper has no service {service:?}; create it with `slotwood cluster create`");
    io::Error::new(io::ErrorKind::NotFound, message)
}

fn host_name() -> String {
    gethostname::gethostname().to_string_lossy().replace('/', "_")
}

/// The hosts of `host:port,.../root`.
fn each_host(hosts: &str) -> impl Iterator<Item = &str> {
    hosts.split('/').next().unwrap_or_default().split(',')
}

/// The local address on the route to the first of `hosts` that has one. No packet is sent.
fn local_ip(hosts: &str) -> io::Result<IpAddr> {
    let resolve =
        |host: &str| host.to_socket_addrs().or_else(|_| (host, 2181).to_socket_addrs()).ok();
    let route = |address: SocketAddr| {
        let any: IpAddr = if address.is_ipv4() {
            Ipv4Addr::UNSPECIFIED.into()
        } else {
            Ipv6Addr::UNSPECIFIED.into()
        };
        let socket = UdpSocket::bind((any, 0)).ok()?;
        socket.connect(address).and_then(|()| socket.local_addr()).ok()
    };
    let local = each_host(hosts)
        .filter_map(resolve)
        .find_map(|addresses| addresses.filter_map(route).min_by_key(SocketAddr::is_ipv6));
    let no_route = || io::Error::other(format!("cannot reach ZooKeeper at {hosts}: no route"));
    Ok(local.ok_or_else(no_route)?.ip())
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
    let client = connect(hosts, Duration::from_secs(10)).await?;
    let mut paths = vec![
        format!("{CACHE_LIST}/{service}"),
        format!("{CLIENT_LIST}/{service}"),
        "/arcus/cache_server_log".into(),
    ];
    for server in servers {
        let path = format!("{MAPPING}/{}", check_name(server)?);
        let assigned = client.list_children(&path).await.unwrap_or_default();
        if let Some(other) = assigned.iter().find(|other| service_of(other) != service) {
            return Err(io::Error::other(format!(
                "{server} already belongs to the service {other:?}"
            )));
        }
        paths.extend(assigned.is_empty().then(|| format!("{path}/{service}")));
    }
    for path in paths {
        client
            .mkdir(&path, &CreateMode::Persistent.with_acls(Acls::anyone_all()))
            .await
            .map_err(failed)?;
    }
    Ok(())
}
