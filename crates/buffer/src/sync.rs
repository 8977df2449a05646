//! The locks and atomics that the pool is built from. With `--cfg shuttle` they are those of a
//! scheduler that tries many interleavings: see `tests/interleavings.rs`.

#[cfg(not(shuttle))]
pub(crate) use {
    parking_lot::{Mutex, RwLock},
    std::sync::atomic,
    std::thread::yield_now,
    zerocopy::FromZeros as Zeroed,
};
#[cfg(shuttle)]
pub(crate) use {
    shuttle::sync::atomic,
    shuttle::thread::yield_now,
    std::default::Default as Zeroed,
    unpoisoned::{Mutex, RwLock},
};

/// Words that are zero. The memory of many is not touched until they are.
pub(crate) fn zeros<T: Zeroed>(len: usize) -> Box<[T]> {
    #[cfg(not(shuttle))]
    return T::new_vec_zeroed(len).expect("out of memory").into();
    #[cfg(shuttle)]
    return (0..len).map(|_| T::default()).collect();
}

/// The scheduler's locks, with the calls of `parking_lot`.
#[cfg(shuttle)]
mod unpoisoned {
    use shuttle::sync::{self, MutexGuard, RwLockReadGuard, RwLockWriteGuard};

    #[derive(Default)]
    pub(crate) struct Mutex<T>(sync::Mutex<T>);
    pub(crate) struct RwLock<T>(sync::RwLock<T>);

    impl<T> Mutex<T> {
        pub(crate) fn new(value: T) -> Self {
            Self(sync::Mutex::new(value))
        }

        pub(crate) fn lock(&self) -> MutexGuard<'_, T> {
            self.0.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
        }
    }

    impl<T> RwLock<T> {
        pub(crate) fn new(value: T) -> Self {
            Self(sync::RwLock::new(value))
        }

        pub(crate) fn read(&self) -> RwLockReadGuard<'_, T> {
            self.0.read().unwrap_or_else(|poisoned| poisoned.into_inner())
        }

        pub(crate) fn write(&self) -> RwLockWriteGuard<'_, T> {
            self.0.write().unwrap_or_else(|poisoned| poisoned.into_inner())
        }

        pub(crate) fn into_inner(self) -> T {
            self.0.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner())
        }
    }
}
