//! Writing requests and replies.

mod reply;
mod request;
