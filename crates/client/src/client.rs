//! The client: the nodes, and which of them a key goes to.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use slotwood_cluster::Ring;
use slotwood_protocol::types::{ELEMENT_LEN_MAX, prefix_of};
use slotwood_protocol::{Reply, Request};
use tokio::sync::watch;
use tokio::time::Instant;

use crate::error::require;
use crate::item::Item;
use crate::node::Node;
use crate::{Credentials, Error, Invalid, List, Map, Result, Set, Tree, Trees, Value};

const KEY_LEN_MAX: usize = 4000;
/// The most that a server can be configured to take.
const ELEMENT_LIMIT_MAX: usize = 32_766;
const TIMEOUT_DEFAULT: Duration = Duration::from_millis(700);

/// The nodes as they were at one moment.
#[derive(Debug, Default)]
pub(crate) struct Cluster {
    names: Vec<String>,
    nodes: Vec<Node>,
    ring: Ring,
    credentials: Option<Credentials>,
}

impl Cluster {
    fn new(names: Vec<String>, credentials: Option<Credentials>) -> Arc<Self> {
        Self { credentials, ..Self::default() }.changed_to(names)
    }

    /// The cluster of `names`. It keeps this one's connections to the nodes that stay.
    fn changed_to(&self, names: Vec<String>) -> Arc<Self> {
        let node = |name: &String| match self.names.iter().position(|known| known == name) {
            Some(index) => self.nodes[index].clone(),
            None => Node::start(name.clone(), self.credentials.clone()),
        };
        let (nodes, ring) = (names.iter().map(node).collect(), Ring::new(&names));
        Arc::new(Self { names, nodes, ring, credentials: self.credentials.clone() })
    }

    fn index_of(&self, key: &str) -> Result<usize> {
        let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-+.{}".contains(byte);
        if !(1..=KEY_LEN_MAX).contains(&key.len()) || key.contains([' ', '\r', '\n', '\0']) {
            Err(Invalid("a key has 1 to 4,000 bytes, and no space, line end or NUL").into())
        } else if prefix_of(key.as_bytes())
            .is_some_and(|prefix| prefix[0] == b'-' || !prefix.iter().all(is_allowed))
        {
            Err(Invalid(
                "a key's prefix may hold only letters, digits and _-+.{}, and not start with -",
            )
            .into())
        } else if self.nodes.len() == 1 {
            Ok(0)
        } else {
            self.ring
                .owner(key.as_bytes())
                .ok_or_else(|| Error::Unreachable("the cluster has no live node".into()))
        }
    }
}

/// A connection to one node or a cluster. Clones are cheap, and share the connections.
#[derive(Clone, Debug)]
pub struct Client {
    cluster: watch::Receiver<Arc<Cluster>>,
    timeout: Duration,
    element_limit: usize,
}

impl Client {
    fn new(cluster: watch::Receiver<Arc<Cluster>>) -> Self {
        Self { cluster, timeout: TIMEOUT_DEFAULT, element_limit: ELEMENT_LEN_MAX }
    }

    /// A client for a fixed list of nodes, each `host:port`. A node is connected to when it is first
    /// needed. While it is down, calls for its keys fail at once; they never go to another node.
    pub async fn connect(nodes: impl IntoIterator<Item: ToString>) -> Result<Self> {
        Self::list_nodes(nodes, None).await
    }

    /// As [`connect`](Self::connect), and logs in on every connection. While a node refuses that,
    /// calls for its keys are [`Error::Login`].
    pub async fn connect_as(
        nodes: impl IntoIterator<Item: ToString>,
        credentials: Credentials,
    ) -> Result<Self> {
        Self::list_nodes(nodes, Some(credentials)).await
    }

    async fn list_nodes(
        nodes: impl IntoIterator<Item: ToString>,
        credentials: Option<Credentials>,
    ) -> Result<Self> {
        let mut names = Vec::new();
        for node in nodes.into_iter().map(|node| node.to_string()).collect::<Vec<_>>() {
            // Keys are placed by the numeric address, whatever name a node was given by.
            let failed = |cause: &dyn std::fmt::Display| {
                Error::Unreachable(format!("cannot resolve {node:?}: {cause}"))
            };
            let addresses = tokio::net::lookup_host(&node).await.map_err(|cause| failed(&cause))?;
            let address = addresses.min_by_key(|address| (address.is_ipv6(), address.ip()));
            names.push(address.ok_or_else(|| failed(&"it has no address"))?.to_string());
        }
        if names.is_empty() {
            return Err(Invalid("a client needs at least one node").into());
        }
        Ok(Self::new(watch::channel(Cluster::new(names, credentials)).1))
    }

    /// A client for the servers that the ZooKeeper ensemble at `hosts` lists under `service`. It
    /// follows them as they come and go, and keeps the last list while ZooKeeper is down.
    #[cfg(feature = "zookeeper")]
    pub async fn discover(hosts: &str, service: &str) -> Result<Self> {
        Self::follow(hosts, service, None).await
    }

    /// As [`discover`](Self::discover), and logs in as [`connect_as`](Self::connect_as) does.
    #[cfg(feature = "zookeeper")]
    pub async fn discover_as(hosts: &str, service: &str, credentials: Credentials) -> Result<Self> {
        Self::follow(hosts, service, Some(credentials)).await
    }

    #[cfg(feature = "zookeeper")]
    async fn follow(hosts: &str, service: &str, credentials: Option<Credentials>) -> Result<Self> {
        let started = slotwood_cluster::zookeeper::Watch::start(hosts, service).await;
        let (mut servers, names) =
            started.map_err(|cause| Error::Unreachable(cause.to_string()))?;
        let (sender, cluster) = watch::channel(Cluster::new(names, credentials));
        tokio::spawn(async move {
            loop {
                tokio::select! {
                    names = servers.changed() => sender.send_modify(|cluster| *cluster = cluster.changed_to(names)),
                    () = sender.closed() => return,
                }
            }
        });
        Ok(Self::new(cluster))
    }

    /// The same client with another timeout than 700 ms. It covers a whole call, on all nodes.
    #[must_use]
    pub fn with_timeout(&self, timeout: Duration) -> Self {
        // No clock can add `Duration::MAX` to now.
        Self { timeout: timeout.min(Duration::from_secs(1 << 30)), ..self.clone() }
    }

    /// The same client with another limit on a value's bytes than 16,382, up to 32,766. It is for
    /// servers whose `max_element_bytes` has been changed, to two more than this.
    #[must_use]
    pub fn with_element_limit(&self, bytes: usize) -> Self {
        Self { element_limit: bytes.min(ELEMENT_LIMIT_MAX), ..self.clone() }
    }

    /// The nodes now, each as `ip:port`.
    pub fn nodes(&self) -> Vec<String> {
        self.cluster.borrow().names.clone()
    }

    /// A handle on the tree with this key, whose values are of type `V`. Nothing is sent.
    pub fn tree<V: Value>(&self, key: impl Into<String>) -> Tree<V> {
        Tree::new(self.item(key))
    }

    /// The same for a list.
    pub fn list<V: Value>(&self, key: impl Into<String>) -> List<V> {
        List::new(self.item(key))
    }

    /// The same for a set.
    pub fn set<V: Value>(&self, key: impl Into<String>) -> Set<V> {
        Set::new(self.item(key))
    }

    /// The same for a map.
    pub fn map<V: Value>(&self, key: impl Into<String>) -> Map<V> {
        Map::new(self.item(key))
    }

    /// A handle on several trees, which may be on any nodes. Nothing is sent.
    pub fn trees<V: Value>(&self, keys: impl IntoIterator<Item: Into<String>>) -> Trees<V> {
        Trees::new(self.clone(), keys.into_iter().map(Into::into).collect())
    }

    fn item(&self, key: impl Into<String>) -> Item {
        Item { client: self.clone(), key: key.into() }
    }

    pub(crate) fn check_value<'v>(&self, value: &'v [u8]) -> Result<&'v [u8]> {
        let rule = "a value has at most 16,382 bytes, unless `with_element_limit` says otherwise";
        require(value.len() <= self.element_limit, rule).map(|()| value)
    }

    pub(crate) fn deadline(&self) -> Instant {
        Instant::now() + self.timeout
    }

    /// The node of a key, unless the key could not be sent.
    pub(crate) fn node_of(&self, key: &str) -> Result<Node> {
        let cluster = self.cluster.borrow();
        Ok(cluster.nodes[cluster.index_of(key)?].clone())
    }

    /// Splits keys by node, and each node's into groups of at most `len`.
    pub(crate) fn group<'k>(
        &self,
        keys: &'k [String],
        len: usize,
    ) -> Result<Vec<(Node, Vec<&'k str>)>> {
        let cluster = self.cluster.borrow().clone();
        let mut by_node = BTreeMap::<_, Vec<_>>::new();
        for key in keys {
            by_node.entry(cluster.index_of(key)?).or_default().push(key.as_str());
        }
        if keys.is_empty()
            || keys.iter().collect::<std::collections::HashSet<_>>().len() < keys.len()
        {
            return Err(Invalid("there must be at least one key, and none twice").into());
        }
        let groups = by_node
            .iter()
            .flat_map(|(&index, keys)| keys.chunks(len).map(move |group| (index, group)));
        Ok(groups.map(|(index, group)| (cluster.nodes[index].clone(), group.to_vec())).collect())
    }
}

/// Sends one request, and [accepts](accept) its reply.
pub(crate) async fn ask(node: &Node, request: Request<'_>, deadline: Instant) -> Result<Reply> {
    let mut bytes = Vec::with_capacity(64);
    request.print(None, &mut bytes);
    accept(node.call(bytes, request.shape(), deadline).await?)
}

/// A refusal or an error line becomes an error.
pub(crate) fn accept(reply: Reply) -> Result<Reply> {
    match reply {
        Reply::Refused(refusal) => Err(refusal.into()),
        Reply::Error(line) => Err(Error::Server(line.into())),
        reply => Ok(reply),
    }
}
