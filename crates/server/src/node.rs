//! What a server's connections share.

use std::cell::{Cell, RefCell};
use std::net::SocketAddr;
use std::time::Duration;

use slotwood_protocol::Rules;
use slotwood_protocol::types::ItemKind;
use tokio::sync::{mpsc, oneshot};

use crate::Options;
use crate::auth::Authority;
use crate::engine::Engine;
use crate::scan::Cursors;
use crate::settings::Settings;
use crate::stats::Stats;
use crate::stop::Stop;

/// Clients turn features on by this number, and take a capital E for another edition.
pub(crate) const VERSION: &str = concat!("1.15.0-slotwood-", env!("CARGO_PKG_VERSION"));

/// The reply about a cluster from a server that has no [`Standing`].
pub(crate) const NO_CLUSTER: &str = "ERROR not using ZooKeeper";

pub(crate) struct Node {
    pub(crate) address: SocketAddr,
    pub(crate) engine: Engine,
    pub(crate) settings: Cell<Settings>,
    pub(crate) stats: Stats,
    pub(crate) cursors: Cursors,
    pub(crate) stop: Stop,
    /// Present if clients must log in.
    pub(crate) authority: Option<Authority>,
    /// Present if the server was told to join a cluster.
    pub(crate) standing: RefCell<Option<Standing>>,
}

/// Where a server stands in its cluster.
#[cfg_attr(not(feature = "zookeeper"), allow(dead_code, reason = "only a cluster makes one"))]
pub(crate) struct Standing {
    pub(crate) is_member: bool,
    pub(crate) is_connected: Box<dyn Fn() -> bool>,
    pub(crate) session_timeout: Duration,
    /// Takes requests to join again, and answers whether that worked.
    pub(crate) rejoins: mpsc::UnboundedSender<oneshot::Sender<bool>>,
}

impl Node {
    pub(crate) fn open(options: Options, address: SocketAddr) -> slotwood::Result<Self> {
        Ok(Self {
            address,
            authority: options.users.clone().map(Authority::open).transpose()?,
            settings: Settings::new(&options).into(),
            stats: Stats::new(options.top_keys),
            cursors: Cursors::default(),
            stop: Stop::default(),
            standing: RefCell::default(),
            engine: Engine::open(options)?,
        })
    }

    pub(crate) fn rules(&self, is_logged_in: bool) -> Rules {
        let (limits, mut rules) = (self.engine.limits(), Rules::default());
        rules.element_len_max = limits.element_len;
        rules.plain_len_max = limits.plain_len;
        rules.fields_max = limits.max_count(ItemKind::Map);
        rules.needs_login = self.authority.is_some() && !is_logged_in;
        rules
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.standing.borrow().as_ref().is_none_or(|standing| standing.is_member)
    }

    /// Joins the cluster again, and returns whether that worked. A member cannot.
    pub(crate) async fn rejoin(&self) -> bool {
        let (sender, outcome) = oneshot::channel();
        let is_asked = (self.standing.borrow().as_ref())
            .is_some_and(|standing| !standing.is_member && standing.rejoins.send(sender).is_ok());
        is_asked && outcome.await == Ok(true)
    }
}
