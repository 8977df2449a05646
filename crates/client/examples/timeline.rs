//! A home timeline: the newest posts of everyone followed, wherever their trees are.
//!
//!     slotwood serve --memory &
//!     cargo run -p slotwood-client --example timeline -- 127.0.0.1:11211

use slotwood_client::{
    BkeyRange, Client, Comparison, Element, Error, Filter, NewTree, Query, Refusal,
};

const PUBLIC: [u8; 1] = [1];
const PRIVATE: [u8; 1] = [0];

#[tokio::main]
async fn main() -> slotwood_client::Result<()> {
    let client = Client::connect(std::env::args().skip(1)).await?;
    let last_three = NewTree { max_count: 3, ..NewTree::default() };
    for (time, author) in (1..).zip(["ada", "bo", "ada", "ada", "bo", "ada", "ada"]) {
        let post = Element::new(time, format!("post {time}")).with_eflag(if time == 6 {
            PRIVATE
        } else {
            PUBLIC
        });
        match client.tree(format!("posts:{author}")).created_with(last_three).upsert(&post).await {
            // On a second run, the oldest posts are older than any that the tree keeps.
            Err(Error::Refused(Refusal::OutOfRange)) => {}
            outcome => _ = outcome?,
        }
    }

    let followed = client.trees::<String>(["posts:ada", "posts:bo", "posts:cy"]);
    let newest_public = Query::new(BkeyRange::ALL_INTS.reversed())
        .filter(Filter::at(0).is(Comparison::Eq, PUBLIC)?);
    let timeline = followed.merge(newest_public.take(10)).await?;
    for (key, post) in &timeline.elements {
        println!("{key}: {}", post.value);
    }
    // A real program would fetch these from its database.
    timeline.missed.iter().for_each(|(key, cause)| println!("{key} is missing: {cause}"));
    timeline
        .trimmed
        .iter()
        .for_each(|(key, bkey)| println!("{key} lacks posts before time {bkey}"));
    Ok(())
}
