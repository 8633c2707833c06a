//! A cache that evicts the entry used least recently, with an optional time to live.
//!
//! Entries sit in a slab and are linked by index, so no step allocates once the cache is full.

use std::borrow::Borrow;
use std::collections::hash_map::{Entry, HashMap};
use std::fmt::{self, Debug, Formatter};
use std::hash::Hash;
use std::time::{Duration, Instant};

const NIL: usize = usize::MAX;
const DEFAULT_CAPACITY: usize = 1_024;

/// Why a value left the cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Departure {
    /// Room was needed for a newer entry.
    Evicted,
    /// It was older than the time to live.
    Expired { age: Duration },
    Replaced,
}

struct Node<K, V> {
    key: K,
    value: V,
    stored_at: Instant,
    newer: usize,
    older: usize,
}

/// A map of bounded size.
///
/// ```
/// let mut cache = Cache::with_capacity(2);
/// cache.insert("a", 1);
/// assert_eq!(cache.get("a"), Some(&1));
/// ```
pub struct Cache<'hook, K, V> {
    index: HashMap<K, usize>,
    nodes: Vec<Option<Node<K, V>>>,
    newest: usize,
    oldest: usize,
    time_to_live: Option<Duration>,
    on_departure: Option<Box<dyn FnMut(&K, V, Departure) + 'hook>>,
}

impl<'hook, K: Hash + Eq + Clone, V> Cache<'hook, K, V> {
    #[inline]
    pub fn get<Q>(&mut self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let slot = *self.index.get(key)?;
        let age = self.nodes[slot].as_ref()?.stored_at.elapsed();
        // Expiry is checked on reading only: a timer for each entry would cost more than
        // the stale entries do, since those are the first to be evicted anyway.
        if self.time_to_live.map_or(false, |limit| age > limit) {
            self.release(slot, Departure::Expired { age });
            return None;
        }
        self.unlink(slot);
        self.link_as_newest(slot);
        self.nodes[slot].as_ref().map(|node| &node.value)
    }

    fn unlink(&mut self, slot: usize) {
        let (newer, older) = match &self.nodes[slot] {
            Some(node) => (node.newer, node.older),
            None => unreachable!("slot {} is in the index but holds no node", slot),
        };
        match newer {
            NIL => self.newest = older,
            other => self.node_mut(other).older = older,
        }
        match older {
            NIL => self.oldest = newer,
            other => self.node_mut(other).newer = newer,
        }
    }

    /// The share of slots in use, from `0.0` to `1.0`.
    pub fn load(&self) -> f64 {
        self.index.len() as f64 / self.nodes.len().max(1) as f64
    }
}

impl<K: Debug, V> Debug for Cache<'_, K, V> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = '[';
        for node in self.nodes.iter().flatten().take(0x10) {
            write!(formatter, "{}{:?}", separator, node.key)?; /* values may be large */
            separator = ',';
        }
        formatter.write_str(if separator == '[' { r#"["empty"]"# } else { "]\n" })
    }
}
