//! A leaderboard that keeps the best hundred, with the blocking client.
//!
//!     slotwood serve --memory &
//!     cargo run -p slotwood-client --example leaderboard -- 127.0.0.1:11211

use slotwood_client::blocking::Client;
use slotwood_client::{Element, NewTree, Order, OverflowAction};

/// Bkeys are unique, so the player's number breaks ties.
fn bkey(points: u64, player: u64) -> u64 {
    points * 1000 + player
}

fn main() -> slotwood_client::Result<()> {
    let client = Client::connect(std::env::args().skip(1))?;
    let best = NewTree {
        max_count: 100,
        overflow_action: OverflowAction::SmallestSilentTrim,
        ..NewTree::default()
    };
    let board = client.tree::<String>("leaderboard:weekly").created_with(best);

    for (player, (name, points)) in
        (0..).zip([("ada", 1200), ("bo", 950), ("cy", 1430), ("di", 950)])
    {
        board.upsert(&Element::new(bkey(points, player), name.to_owned()))?;
    }
    for (position, element) in board.get_by_position(Order::Descending, 0..=2)? {
        println!("{}. {}", position + 1, element.value);
    }
    println!("bo is number {}", board.position(bkey(950, 1), Order::Descending)? + 1);
    Ok(())
}
