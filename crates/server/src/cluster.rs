//! Being one of several servers, and keeping stale items from coming back.
//!
//! While a server is not listed, its keys are written and deleted on others. So it empties itself
//! when it joins, and stops if its session expires. When another joins, it drops the keys that have
//! moved there, which would otherwise come back if that one left again.

use std::io;
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::Duration;

use slotwood_cluster::Ring;
use slotwood_cluster::zookeeper::Member;
use slotwood_collection::Scope;
use tokio::sync::oneshot;

use crate::engine::Engine;

pub(crate) struct Membership(Option<Member>);

impl Membership {
    /// Joins, if the settings say so. No connection may be served before this returns.
    pub(crate) async fn join(engine: &Engine, address: SocketAddr) -> io::Result<Self> {
        let options = &engine.options;
        let Some(join) = options.cluster.clone() else { return Ok(Self(None)) };
        let member =
            Member::join(join, address, format!("{}MB", options.limits.bytes.unwrap_or(0) >> 20))
                .await?;
        tracing::info!("joined the cluster as {}", member.address());
        // Only now, so that a join that fails costs nothing.
        if !options.keeps_items_on_join {
            let flushed = engine
                .with_store(|store, _| store.flush(Scope::All, 0).map(|()| store.totals().items));
            match flushed
                .and_then(|items| engine.commit().map(|()| items))
                .map_err(io::Error::other)?
            {
                0 => {}
                items => tracing::warn!(
                    "discarded {items} items, which may have changed on other servers"
                ),
            }
        }
        Ok(Self(Some(member)))
    }

    /// Follows the cluster, and returns only the reason why this server must stop.
    pub(crate) async fn follow(&mut self, engine: &Rc<Engine>) -> io::Error {
        let Some(member) = &mut self.0 else { return std::future::pending().await };
        let mut known = vec![member.address().to_owned()];
        // Dropping it starts the pending drop at once: if the newcomer has left, its keys are back.
        let mut _hurry = None;
        loop {
            let servers = match member.servers().await {
                Ok(servers) => servers,
                Err(cause) => return cause,
            };
            if servers != known {
                _hurry = None;
            }
            match servers.iter().position(|server| server == member.address()) {
                Some(index) if servers.iter().any(|server| !known.contains(server)) => {
                    let (sender, hurried) = oneshot::channel::<()>();
                    let delay = member.session_timeout();
                    let (engine, ring) = (engine.clone(), Ring::new(&servers));
                    _hurry = Some(sender);
                    tokio::task::spawn_local(async move {
                        // After the delay, every client has seen the new ring.
                        let _ = tokio::time::timeout(delay, hurried).await;
                        drop_moved_items(&engine, &ring, index).await;
                    });
                }
                Some(_) => {}
                None => tracing::warn!(
                    "this server has been taken off the list; restart it to join again"
                ),
            }
            known = servers;
        }
    }

    pub(crate) async fn leave(self) {
        if let Some(member) = self.0 {
            member.leave().await;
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
