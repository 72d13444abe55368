//! Typed indices, and the lists that they index. A point's number then cannot be taken for a triangle's.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A place in a list.
pub trait Handle: Copy + Ord {
    /// In the place of a handle: there is none. It spares the long lists of a mesh the room of an `Option`.
    const NONE: Self;

    fn at(index: usize) -> Self;

    fn index(self) -> usize;

    fn plus(self, count: usize) -> Self {
        Self::at(self.index() + count)
    }

    /// The handles of a list of this length.
    fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::at)
    }

    /// None for [`Self::NONE`].
    fn some(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

/// Defines a handle, or makes one of a type that wraps a `u32`.
macro_rules! handle {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $visibility struct $name(u32);

        $crate::handle::handle!(impl $name);
    };
    (impl $name:ident) => {
        impl $crate::handle::Handle for $name {
            const NONE: $name = $name(u32::MAX);

            #[inline]
            fn at(index: usize) -> $name {
                $name(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use handle;

/// For [`Sets`](crate::Sets) of things that a caller has numbered.
impl Handle for u32 {
    const NONE: u32 = u32::MAX;

    fn at(index: usize) -> u32 {
        index as u32
    }

    fn index(self) -> usize {
        self as usize
    }
}

/// Sorts as the pair does, in one comparison.
pub(crate) fn pair_key(first: impl Handle, second: impl Handle) -> u64 {
    (first.index() as u64) << 32 | second.index() as u64
}

/// A list that only its own kind of handle can index.
#[derive(Clone, Debug)]
pub(crate) struct Table<H, T>(Vec<T>, PhantomData<H>);

impl<H: Handle, T> Table<H, T> {
    pub fn filled(item: T, count: usize) -> Self
    where
        T: Clone,
    {
        vec![item; count].into()
    }

    pub fn with_capacity(count: usize) -> Self {
        Vec::with_capacity(count).into()
    }

    /// The handle that the next item will get.
    pub fn end(&self) -> H {
        H::at(self.0.len())
    }

    pub fn push(&mut self, item: T) -> H {
        let handle = self.end();
        self.0.push(item);
        handle
    }

    pub fn get(&self, handle: H) -> Option<&T> {
        self.0.get(handle.index())
    }

    pub fn get_mut(&mut self, handle: H) -> Option<&mut T> {
        self.0.get_mut(handle.index())
    }

    pub fn handles(&self) -> impl DoubleEndedIterator<Item = H> + ExactSizeIterator + Clone + use<H, T> {
        H::all(self.0.len())
    }

    pub fn entries(&self) -> impl Iterator<Item = (H, &T)> {
        self.handles().zip(&self.0)
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<H, T> Default for Table<H, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<H, T> From<Vec<T>> for Table<H, T> {
    fn from(items: Vec<T>) -> Self {
        Table(items, PhantomData)
    }
}

impl<H, T> FromIterator<T> for Table<H, T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<H, T> Deref for Table<H, T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<H, T> DerefMut for Table<H, T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<H: Handle, T> Index<H> for Table<H, T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: H) -> &T {
        &self.0[handle.index()]
    }
}

impl<H: Handle, T> IndexMut<H> for Table<H, T> {
    #[inline]
    fn index_mut(&mut self, handle: H) -> &mut T {
        &mut self.0[handle.index()]
    }
}
