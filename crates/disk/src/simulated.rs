//! A file system that fails on a countdown and can lose power, for crash tests.
//!
//! It is as hostile as the storage contract allows. At a power cut each write not yet synced is, on
//! its own, kept, lost, or torn: sector by sector old, new or garbage. Unsynced changes of size
//! and of names are kept or lost on their own too, which amounts to any order.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::memory::{read_from, resize, write_into};
use crate::{Access, Device, FileSystem, PAGE_LEN};

const SECTOR_LEN: usize = 512;

/// What happens at the chosen call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// That call and all later ones fail. A write may have begun.
    PowerCut,
    /// That call alone fails. A write is half done.
    FailOnce,
    /// From that call on no file can grow.
    DiskFull,
    /// That call, if it is a write, reports success and does nothing.
    LostWrite,
    /// That call, if it is a write, reports success and goes to another place in its file.
    MisdirectedWrite,
}

#[derive(Clone)]
enum Change {
    Write(u64, Vec<u8>),
    Resize(u64),
}

#[derive(Clone, Default)]
struct File {
    current: Vec<u8>,
    durable: Vec<u8>,
    unsynced: Vec<Change>,
}

/// One atomic step in the directory: a name that goes, and a name that comes.
#[derive(Clone)]
struct NameChange {
    unlink: Option<PathBuf>,
    link: Option<(PathBuf, usize)>,
}

impl NameChange {
    fn apply(&self, names: &mut BTreeMap<PathBuf, usize>) {
        if let Some(path) = &self.unlink {
            names.remove(path);
        }
        names.extend(self.link.clone());
    }
}

#[derive(Default)]
struct State {
    files: Vec<File>,
    names: BTreeMap<PathBuf, usize>,
    durable_names: BTreeMap<PathBuf, usize>,
    unsynced_names: Vec<NameChange>,
    calls: u64,
    fault: Option<(u64, Fault)>,
    has_struck: bool,
    ignored_syncs: Option<String>,
}

impl State {
    /// Counts a call that changes something, and fails it if the fault is due.
    fn call(&mut self, grows: bool) -> io::Result<()> {
        let call = self.calls;
        self.calls += 1;
        let outcome = match self.fault {
            Some((at, Fault::PowerCut)) if call >= at => Err(io::Error::other("the power is off")),
            Some((at, Fault::FailOnce)) if call == at => {
                Err(io::Error::other("simulated I/O error"))
            }
            Some((at, Fault::DiskFull)) if call >= at && grows => {
                Err(io::ErrorKind::StorageFull.into())
            }
            _ => Ok(()),
        };
        self.has_struck |= outcome.is_err() && self.fault.is_some_and(|(at, _)| call == at);
        outcome
    }

    fn change_names(&mut self, change: NameChange) -> io::Result<()> {
        self.call(false)?;
        change.apply(&mut self.names);
        self.unsynced_names.push(change);
        Ok(())
    }

    fn find(&self, path: &Path) -> io::Result<usize> {
        Ok(*self.names.get(path).ok_or(io::ErrorKind::NotFound)?)
    }

    fn ignores_sync_of(&self, name: &str) -> bool {
        self.ignored_syncs.as_ref().is_some_and(|ending| name.ends_with(ending))
    }
}

/// The simulated file system. A clone is another handle to the same one.
#[derive(Clone, Default)]
pub struct SimulatedFileSystem(Arc<Mutex<State>>);

impl SimulatedFileSystem {
    /// How many writes, resizes, syncs and changes of name there have been.
    pub fn calls(&self) -> u64 {
        self.0.lock().calls
    }

    /// Arranges a fault for the call with this number, counted from 0.
    pub fn inject(&self, call: u64, fault: Fault) {
        self.0.lock().fault = Some((call, fault));
    }

    /// Whether the fault has done anything at its own call. Not every call is a write, or needs room.
    pub fn has_struck(&self) -> bool {
        self.0.lock().has_struck
    }

    /// Makes the disk work again, with nothing lost.
    pub fn repair(&self) {
        self.0.lock().fault = None;
    }

    /// Turns the syncs of files whose names have this ending, or with `"/"` those of the directory,
    /// into nothing: a crash test must then fail.
    pub fn ignore_syncs(&self, ending: &str) {
        self.0.lock().ignored_syncs = Some(ending.to_owned());
    }

    /// One of the states in which a power cut now could leave the disk.
    pub fn after_power_cut(&self, seed: u64) -> Self {
        let state = self.0.lock();
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        // Nearly all and nearly nothing find faults that an even chance would hardly ever reach.
        let luck = [0.0, 0.1, 0.5, 0.9, 1.0][random.random_range(0..5)];
        let mut names = state.durable_names.clone();
        state
            .unsynced_names
            .iter()
            .filter(|_| random.random_bool(0.5))
            .for_each(|change| change.apply(&mut names));
        let mut survivor = State::default();
        for (path, file) in names {
            let contents = state.files[file].after_power_cut(&mut random, luck);
            survivor.names.insert(path, survivor.files.len());
            survivor.files.push(File {
                current: contents.clone(),
                durable: contents,
                unsynced: Vec::new(),
            });
        }
        survivor.durable_names = survivor.names.clone();
        Self(Arc::new(Mutex::new(survivor)))
    }
}

impl File {
    fn after_power_cut(&self, random: &mut ChaCha8Rng, luck: f64) -> Vec<u8> {
        let mut contents = self.durable.clone();
        for change in &self.unsynced {
            match change {
                _ if random.random_bool(luck) => change.apply(&mut contents),
                Change::Write(offset, bytes) if random.random_bool(0.5) => {
                    for (at, sector) in
                        (*offset..).step_by(SECTOR_LEN).zip(bytes.chunks(SECTOR_LEN))
                    {
                        match random.random_range(0..32) {
                            0 => {}
                            1 => Change::Write(at, vec![random.random(); sector.len()])
                                .apply(&mut contents),
                            _ => Change::Write(at, sector.to_vec()).apply(&mut contents),
                        }
                    }
                }
                _ => {}
            }
        }
        contents
    }

    fn change(&mut self, change: Change) {
        change.apply(&mut self.current);
        self.unsynced.push(change);
    }
}

impl Change {
    fn apply(&self, contents: &mut Vec<u8>) {
        match self {
            Self::Write(offset, bytes) => write_into(contents, *offset, bytes),
            Self::Resize(size) => resize(contents, *size),
        }
        .expect("simulated files fit in memory");
    }
}

impl FileSystem for SimulatedFileSystem {
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
        let mut state = self.0.lock();
        if access == Access::Create && state.find(path).is_err() {
            let link = Some((path.to_owned(), state.files.len()));
            state.change_names(NameChange { unlink: None, link })?;
            state.files.push(File::default());
        }
        Ok(Box::new(SimulatedDevice { state: self.0.clone(), file: state.find(path)? }))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        let mut state = self.0.lock();
        state.find(path)?;
        state.change_names(NameChange { unlink: Some(path.to_owned()), link: None })
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut state = self.0.lock();
        let link = Some((to.to_owned(), state.find(from)?));
        state.change_names(NameChange { unlink: Some(from.to_owned()), link })
    }

    fn sync_directory(&self, _: &Path) -> io::Result<()> {
        let mut state = self.0.lock();
        state.call(false)?;
        if !state.ignores_sync_of("/") {
            state.durable_names = state.names.clone();
            state.unsynced_names.clear();
        }
        Ok(())
    }
}

struct SimulatedDevice {
    state: Arc<Mutex<State>>,
    file: usize,
}

impl Device for SimulatedDevice {
    fn size(&self) -> io::Result<u64> {
        Ok(self.state.lock().files[self.file].current.len() as u64)
    }

    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        read_from(&self.state.lock().files[self.file].current, offset, bytes)
    }

    fn write_at(&self, mut offset: u64, bytes: &[u8]) -> io::Result<()> {
        let room = self.size()?.saturating_sub(offset) as usize;
        let mut state = self.state.lock();
        let call = state.calls;
        let outcome = state.call(bytes.len() > room);
        state.has_struck |= matches!(state.fault, Some((at, Fault::LostWrite | Fault::MisdirectedWrite)) if call == at);
        let done = match state.fault {
            Some((at, Fault::LostWrite)) if call == at => 0,
            Some((at, Fault::MisdirectedWrite)) if call == at => {
                let blocks = state.files[self.file].current.len().div_ceil(PAGE_LEN).max(1);
                let block = ChaCha8Rng::seed_from_u64(call ^ offset).random_range(0..blocks);
                offset = (block * PAGE_LEN) as u64;
                bytes.len()
            }
            _ if outcome.is_ok() => bytes.len(),
            Some((at, Fault::PowerCut)) if call == at => bytes.len(),
            Some((_, Fault::FailOnce)) => bytes.len() / 2,
            Some((_, Fault::DiskFull)) => room,
            _ => 0,
        };
        if done > 0 {
            state.files[self.file].change(Change::Write(offset, bytes[..done].to_vec()));
        }
        outcome
    }

    fn resize(&self, size: u64) -> io::Result<()> {
        let grows = size > self.size()?;
        let mut state = self.state.lock();
        state.call(grows)?;
        state.files[self.file].change(Change::Resize(size));
        Ok(())
    }

    fn sync(&self) -> io::Result<()> {
        let mut state = self.state.lock();
        state.call(false)?;
        let mut names = state.names.iter().filter(|&(_, &file)| file == self.file);
        if !names.any(|(path, _)| state.ignores_sync_of(&path.to_string_lossy())) {
            let File { durable, unsynced, .. } = &mut state.files[self.file];
            unsynced.drain(..).for_each(|change| change.apply(durable));
        }
        Ok(())
    }
}
