//! A server's place in a service.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use zookeeper_client::{Client, Error, OneshotWatcher, SessionState};

use super::{
    CACHE_LIST, EPHEMERAL, MAPPING, RETRY_DELAY, addresses, check_name, connect, failed, host_name,
    local_ip, no_such_service, service_of,
};

/// How long a server waits to hear that it has left.
const LEAVE_TIMEOUT: Duration = Duration::from_secs(1);

/// How to join.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Join {
    /// The ensemble: `host:port,...`.
    pub hosts: String,
    /// The service. By default it is the one that the operator has assigned this server to.
    pub service: Option<String>,
    /// The address that clients are given. By default it is the one listened on, or, if that is any
    /// address, the one from which the ensemble is reached.
    pub public_ip: Option<IpAddr>,
    /// The name in its node, and by which it may be assigned to a service. By default it is what the
    /// address from which it reaches the ensemble resolves back to, or else the machine's name.
    pub host_name: Option<String>,
    /// How long a silent server stays listed; 30 s by default.
    pub session_timeout: Duration,
}

impl Join {
    /// The defaults, with this ensemble.
    pub fn new(hosts: impl Into<String>) -> Self {
        Self {
            hosts: hosts.into(),
            service: None,
            public_ip: None,
            host_name: None,
            session_timeout: Duration::from_secs(30),
        }
    }
}

/// A server that is listed as alive.
#[derive(Debug)]
pub struct Member {
    join: Join,
    client: Client,
    address: String,
    /// The service's node, and this server's under it.
    list: String,
    node: String,
    data: String,
    watcher: Option<OneshotWatcher>,
}

impl Member {
    /// Lists the server that listens on `address`. ARCUS keeps its size limit as the node's `data`.
    pub async fn join(join: Join, mut address: SocketAddr, data: String) -> io::Result<Self> {
        match join.public_ip {
            Some(ip) => address.set_ip(ip),
            None if address.ip().is_unspecified() => address.set_ip(local_ip(&join.hosts)?),
            None => {}
        }
        let names = match &join.host_name {
            Some(name) => vec![check_name(name)?.to_owned()],
            None => own_names(&join.hosts).await,
        };
        let client = connect(&join.hosts, join.session_timeout).await?;
        let service = match &join.service {
            Some(service) => check_name(service)?.to_owned(),
            None => assigned_service(&client, address, &names).await?,
        };
        let list = format!("{CACHE_LIST}/{service}");
        let node = format!("{list}/{address}-{}", names[0]);
        match client.create(&node, data.as_bytes(), &EPHEMERAL).await {
            Ok(_) => Ok(Self {
                join,
                client,
                address: address.to_string(),
                list,
                node,
                data,
                watcher: None,
            }),
            Err(Error::NoNode) => Err(no_such_service(&service)),
            Err(Error::NodeExists) => Err(io::Error::other(format!(
                "{node} is still there from an earlier run; it goes when that session times out"
            ))),
            Err(error) => Err(failed(error)),
        }
    }

    /// This server's name on the ring.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// The session timeout that the ensemble granted.
    pub fn session_timeout(&self) -> Duration {
        self.client.session_timeout()
    }

    /// A test of whether the present session has a connection to ZooKeeper.
    pub fn connection_probe(&self) -> impl Fn() -> bool + use<> {
        let state = self.client.state_watcher();
        move || state.peek_state() == SessionState::SyncConnected
    }

    /// The live servers: at once on the first call, and after the next event on later ones. It
    /// outlasts any outage of ZooKeeper, and fails only if the cluster has gone on without this server.
    pub async fn servers(&mut self) -> io::Result<Vec<String>> {
        if let Some(watcher) = self.watcher.take() {
            watcher.changed().await;
        }
        loop {
            if self.client.state().is_terminated() {
                self.renew_session().await?;
            }
            if let Ok((children, watcher)) = self.client.list_and_watch_children(&self.list).await {
                self.watcher = Some(watcher);
                return Ok(addresses(children));
            }
            tokio::time::sleep(RETRY_DELAY).await;
        }
    }

    /// The library gives a session up once ZooKeeper has been silent for its timeout. But a ZooKeeper
    /// that was down has expired nothing. If our node is still there, we never left, and take it over.
    async fn renew_session(&mut self) -> io::Result<()> {
        let client = match connect(&self.join.hosts, self.join.session_timeout).await {
            Ok(client) => client,
            Err(cause) => {
                tracing::warn!("still serving, but {cause}");
                return Ok(());
            }
        };
        let Ok(stat) = client.check_stat(&self.node).await else { return Ok(()) };
        if stat.is_none_or(|stat| stat.ephemeral_owner != self.client.session_id().0) {
            return Err(io::Error::other(
                "the ZooKeeper session has expired, so this server's keys have moved elsewhere",
            ));
        }
        let mut both = client.new_multi_writer();
        both.add_delete(&self.node, None).map_err(failed)?;
        both.add_create(&self.node, self.data.as_bytes(), &EPHEMERAL).map_err(failed)?;
        if both.commit().await.is_ok() {
            tracing::info!("ZooKeeper is back");
            self.client = client;
        }
        Ok(())
    }

    /// Takes the server off the list now, rather than when its session times out.
    pub async fn leave(self) {
        let mut state = self.client.state_watcher();
        drop((self.watcher, self.client));
        let closed = async {
            while !state.peek_state().is_terminated() && !state.changed().await.is_terminated() {}
        };
        let _ = tokio::time::timeout(LEAVE_TIMEOUT, closed).await;
    }
}

/// The names that this machine goes by, the best first. There is at least one.
async fn own_names(hosts: &str) -> Vec<String> {
    let hosts = hosts.to_owned();
    let resolve = move || dns_lookup::lookup_addr(&local_ip(&hosts).ok()?).ok();
    let resolved = tokio::task::spawn_blocking(resolve).await.ok().flatten();
    resolved.filter(|name| check_name(name).is_ok()).into_iter().chain([host_name()]).collect()
}

async fn assigned_service(
    client: &Client,
    address: SocketAddr,
    host_names: &[String],
) -> io::Result<String> {
    let by_name = host_names.iter().map(|name| format!("{name}:{}", address.port()));
    for name in [address.to_string()].into_iter().chain(by_name).chain([address.ip().to_string()]) {
        match client.list_children(&format!("{MAPPING}/{name}")).await {
            Ok(services) if services.len() == 1 => return Ok(service_of(&services[0]).into()),
            Ok(_) => {
                return Err(io::Error::other(format!(
                    "{MAPPING}/{name} must name exactly one service"
                )));
            }
            Err(Error::NoNode) => {}
            Err(error) => return Err(failed(error)),
        }
    }
    Err(io::Error::other(format!(
        "{MAPPING} assigns {address} to no service; name one, or assign it with `slotwood cluster create`"
    )))
}
