//! A client's view of a service.

use std::io;
use std::time::Duration;

use zookeeper_client::{Client, Error, OneshotWatcher};

use super::{
    CACHE_LIST, CLIENT_LIST, EPHEMERAL, RETRY_DELAY, addresses, check_name, connect, failed,
    host_name, local_ip, no_such_service,
};

const SESSION_TIMEOUT: Duration = Duration::from_secs(15);

/// Follows the list of a service's live servers.
#[derive(Debug)]
pub struct Watch {
    hosts: String,
    service: String,
    client: Client,
    watcher: Option<OneshotWatcher>,
}

impl Watch {
    /// Starts to watch, and returns the servers that are alive now, each named `ip:port`.
    pub async fn start(hosts: &str, service: &str) -> io::Result<(Self, Vec<String>)> {
        let client = open_session(hosts, check_name(service)?).await?;
        let mut watch =
            Self { hosts: hosts.into(), service: service.into(), client, watcher: None };
        let servers = watch.read().await?;
        Ok((watch, servers))
    }

    /// Waits for an event, and returns the list after it. It outlasts any outage of ZooKeeper.
    pub async fn changed(&mut self) -> Vec<String> {
        if let Some(watcher) = self.watcher.take() {
            watcher.changed().await;
        }
        loop {
            match self.read().await {
                Ok(servers) => return servers,
                Err(cause) => tracing::warn!("keeping the last list of servers: {cause}"),
            }
            tokio::time::sleep(RETRY_DELAY).await;
        }
    }

    async fn read(&mut self) -> io::Result<Vec<String>> {
        if self.client.state().is_terminated() {
            self.client = open_session(&self.hosts, &self.service).await?;
        }
        match self.client.list_and_watch_children(&format!("{CACHE_LIST}/{}", self.service)).await {
            Ok((children, watcher)) => {
                self.watcher = Some(watcher);
                Ok(addresses(children))
            }
            Err(Error::NoNode) => Err(no_such_service(&self.service)),
            Err(error) => Err(failed(error)),
        }
    }
}

async fn open_session(hosts: &str, service: &str) -> io::Result<Client> {
    let client = connect(hosts, SESSION_TIMEOUT).await?;
    let ip = local_ip(hosts).map_or("unknown".into(), |ip| ip.to_string());
    let version = env!("CARGO_PKG_VERSION");
    let time = jiff::Timestamp::now().strftime("%Y%m%d%H%M%S");
    let path = format!(
        "{CLIENT_LIST}/{service}/{}_{ip}_1_rust_{version}_{time}_{}",
        host_name(),
        client.session_id().0
    );
    // Only monitoring reads it, so the client works without.
    let _ = client.create(&path, &[], &EPHEMERAL).await;
    Ok(client)
}
