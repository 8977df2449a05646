//! Being one of several servers, and keeping stale items from coming back.
//!
//! While a server is not listed, its keys are written and deleted on others. So it empties itself
//! when it joins, and stops if its session expires. When another joins, it drops the keys that have
//! moved there, which would otherwise come back if that one left again. It also stops when its store
//! fails: clients do better to take its keys elsewhere than to get errors.

use std::io;
use std::rc::Rc;
use std::time::Duration;

use slotwood_cluster::Ring;
use slotwood_cluster::zookeeper::Member;
use slotwood_collection::Scope;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

use crate::engine::Engine;
use crate::node::{Node, Standing};

const HEARTBEAT: Duration = Duration::from_secs(3);

type Rejoin = oneshot::Sender<bool>;

pub(crate) struct Membership {
    node: Rc<Node>,
    member: Option<Member>,
    rejoins: (mpsc::UnboundedSender<Rejoin>, mpsc::UnboundedReceiver<Rejoin>),
}

impl Membership {
    /// Joins, if the settings say so. No connection may be served before this returns.
    pub(crate) async fn start(node: &Rc<Node>) -> io::Result<Self> {
        let mut membership =
            Self { node: node.clone(), member: None, rejoins: mpsc::unbounded_channel() };
        membership.join().await.map(|()| membership)
    }

    async fn join(&mut self) -> io::Result<()> {
        let engine = &self.node.engine;
        let Some(join) = engine.options.cluster.clone() else { return Ok(()) };
        let size = format!("{}MB", engine.limits().bytes.unwrap_or(0) >> 20);
        let member = Member::join(join, self.node.address, size).await?;
        // Only now, so that a join that fails costs nothing.
        if let Err(cause) = discard_stale_items(engine) {
            member.leave().await;
            return Err(cause);
        }
        tracing::info!("joined the cluster as {}", member.address());
        self.node.standing.replace(Some(Standing {
            is_member: true,
            is_connected: Box::new(member.connection_probe()),
            session_timeout: member.session_timeout(),
            rejoins: self.rejoins.0.clone(),
        }));
        self.member = Some(member);
        Ok(())
    }

    /// Follows the cluster, and returns only the reason why this server must stop.
    pub(crate) async fn follow(&mut self) -> io::Error {
        if self.member.is_none() {
            return std::future::pending().await;
        }
        let node = self.node.clone();
        tokio::select! {
            biased;
            failure = node.engine.until_failed() => {
                io::Error::other(format!("left the cluster, since storage has failed: {failure}"))
            }
            cause = self.leave_and_rejoin() => cause,
            cause = until_stalled(&node) => cause,
        }
    }

    async fn leave_and_rejoin(&mut self) -> io::Error {
        loop {
            if let Some(member) = &mut self.member {
                let cause = match until_unlisted(member, &self.node).await {
                    Err(expired) if self.node.settings.get().fails_stop => return expired,
                    Err(expired) => expired.to_string(),
                    Ok(()) => "this server has been taken off the list".into(),
                };
                self.leave().await;
                tracing::warn!("{cause}; `zkensemble rejoin` joins again");
            }
            let asker = self.rejoins.1.recv().await.expect("this holds a sender");
            let joined = self.join().await.inspect_err(|cause| tracing::warn!("{cause}"));
            let _ = asker.send(joined.is_ok());
            // Whoever asked meanwhile is refused.
            while self.rejoins.1.try_recv().is_ok() {}
        }
    }

    /// Leaves for good, so that requests to join again are refused.
    pub(crate) async fn end(mut self) {
        self.leave().await;
    }

    async fn leave(&mut self) {
        self.node.standing.borrow_mut().iter_mut().for_each(|standing| standing.is_member = false);
        if let Some(member) = self.member.take() {
            member.leave().await;
            tracing::info!("left the cluster");
        }
    }
}

fn discard_stale_items(engine: &Engine) -> io::Result<()> {
    if engine.options.keeps_items_on_join {
        return Ok(());
    }
    let flushed =
        engine.with_store(|store, _| store.flush(Scope::All, 0).map(|()| store.totals().items));
    match flushed.and_then(|items| engine.commit().map(|()| items)).map_err(io::Error::other)? {
        0 => {}
        items => tracing::warn!("discarded {items} items, which may have changed on other servers"),
    }
    Ok(())
}

/// Returns when the server's node has been deleted, and fails when its session has expired.
async fn until_unlisted(member: &mut Member, node: &Rc<Node>) -> io::Result<()> {
    let mut known = vec![member.address().to_owned()];
    // Dropping it starts the pending drop at once: if the newcomer has left, its keys are back.
    let mut _hurry = None;
    loop {
        let servers = member.servers().await?;
        if let Some(standing) = &mut *node.standing.borrow_mut() {
            // The session may be a new one.
            standing.is_connected = Box::new(member.connection_probe());
        }
        if servers != known {
            _hurry = None;
        }
        let Some(index) = servers.iter().position(|server| server == member.address()) else {
            return Ok(());
        };
        if servers.iter().any(|server| !known.contains(server)) {
            let (sender, hurried) = oneshot::channel::<()>();
            let delay = member.session_timeout();
            let (node, ring) = (node.clone(), Ring::new(&servers));
            _hurry = Some(sender);
            tokio::task::spawn_local(async move {
                // After the delay, every client has seen the new ring.
                let _ = tokio::time::timeout(delay, hurried).await;
                drop_moved_items(&node.engine, &ring, index).await;
            });
        }
        known = servers;
    }
}

/// Returns once the thread has been held up for too long, as by a disk that is dying. Every request
/// runs on this thread, so a heartbeat is as late as a request would have been.
async fn until_stalled(node: &Node) -> io::Error {
    let mut stalled_ms = 0;
    loop {
        let due = Instant::now() + HEARTBEAT;
        tokio::time::sleep_until(due).await;
        let (late_ms, settings) = (due.elapsed().as_millis() as i64, node.settings.get());
        stalled_ms =
            if late_ms >= settings.heartbeat_timeout_ms { stalled_ms + late_ms } else { 0 };
        if (1..stalled_ms).contains(&settings.heartbeat_fail_stop_ms) {
            return io::Error::other(format!(
                "left the cluster after stalling for {stalled_ms} ms"
            ));
        }
    }
}

async fn drop_moved_items(engine: &Engine, ring: &Ring, own_index: usize) {
    let mut place = None;
    loop {
        match engine.with_store(|store, _| {
            store.retain(place.take(), |key| ring.owner(key) == Some(own_index))
        }) {
            Ok(None) => return,
            Ok(next) => place = next,
            // What was dropped may have been undone, so this starts again.
            Err(_) => tokio::time::sleep(Duration::from_secs(10)).await,
        }
        tokio::task::yield_now().await;
    }
}
