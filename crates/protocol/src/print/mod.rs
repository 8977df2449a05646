//! Writing requests and replies.

mod admin;
mod collection;
mod reply;
mod request;
