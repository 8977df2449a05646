//! The client, against real servers and against faulty ones.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::time::{Duration, SystemTime};

use rand::{Rng, SeedableRng};
use slotwood_client::blocking::Client;
use slotwood_client::*;
use slotwood_server::{Options, Server};

const PATIENCE: Duration = Duration::from_secs(60);

fn cluster(size: usize) -> (Vec<Server>, Client) {
    let mut options = Options::in_memory();
    options.listen.set_port(0);
    let servers: Vec<_> = (0..size).map(|_| Server::start(options.clone()).unwrap()).collect();
    let client =
        Client::connect(servers.iter().map(Server::address)).unwrap().with_timeout(PATIENCE);
    (servers, client)
}

fn text(bkey: u64, value: &str) -> Element<String> {
    Element::new(bkey, value.to_owned())
}

fn refused<T>(refusal: Refusal) -> Result<T> {
    Err(Error::Refused(refusal))
}

#[test]
fn elements_are_written_read_and_trimmed() -> Result<()> {
    let (_servers, client) = cluster(1);
    let tree = client.tree::<String>("t");
    assert_eq!(tree.insert(&text(1, "a")), refused(Refusal::NotFound));
    tree.create(NewTree { max_count: 3, unreadable: true, ..NewTree::default() })?;
    assert_eq!(tree.insert(&text(1, "a\r\nb").with_eflag([1, 2]))?, Stored::Added);
    assert_eq!(tree.insert(&text(1, "")), refused(Refusal::ElementExists));
    assert_eq!(tree.get(1), refused(Refusal::Unreadable));
    tree.set_attributes(AttributeChanges { make_readable: true, ..Default::default() })?;
    tree.update(&Update {
        bkey: 1.into(),
        eflag: Some(EflagUpdate::Combine(1, BitOp::Or, [5].into())),
        value: None,
    })?;
    assert_eq!(tree.upsert(&text(2, ""))?, Stored::Added);
    assert_eq!(tree.step_or_insert(Element::new(3, 10), Counter::Increment(5))?, 10);
    assert_eq!(tree.step(3, Counter::Decrement(3))?, 7);
    assert_eq!(tree.step(1, Counter::Decrement(3)), refused(Refusal::NotNumeric));
    assert_eq!(tree.count(Query::new(0..=9).filter(Filter::at(1).any_of([[7], [8]])?))?, 1);

    assert_eq!(
        tree.insert_and_get_trimmed(&text(4, "d"))?,
        (Stored::Added, Some(text(1, "a\r\nb").with_eflag([1, 7])))
    );
    assert_eq!(tree.upsert_and_get_trimmed(&text(4, "e"))?, (Stored::Replaced, None));
    assert_eq!(tree.get(Query::new(0..=9).skip(2))?, Fetched::Trimmed(vec![text(4, "e")]));
    assert_eq!(
        (tree.get(5..=9)?, tree.get(0)),
        (Fetched::Complete(vec![]), refused(Refusal::OutOfRange))
    );
    let attributes = tree.attributes()?.tree.unwrap();
    assert!(attributes.trimmed && attributes.count == 3 && attributes.min_bkey == Some(2.into()));

    assert_eq!(tree.position(2, Order::Descending)?, 2);
    #[expect(clippy::reversed_empty_ranges, reason = "positions may run backwards")]
    let backwards = tree.get_by_position(Order::Ascending, 99..=1)?;
    assert_eq!(backwards, [(2, text(4, "e")), (1, text(3, "7"))]);
    assert_eq!(
        tree.get_with_neighbours(4, Order::Ascending, 1)?.elements,
        [(1, text(3, "7")), (2, text(4, "e"))]
    );

    assert_eq!(tree.delete(2, Removal::DropIfEmpty)?, Deleted::Elements);
    let taken = tree.take(BkeyRange::ALL_INTS, Removal::DropIfEmpty)?;
    assert!(taken.dropped_tree && taken.elements.len() == 2);
    assert_eq!(tree.remove(), refused(Refusal::NotFound));
    Ok(())
}

#[test]
fn a_list_keeps_its_order_and_its_length() -> Result<()> {
    let (_servers, client) = cluster(2);
    let list = client.list::<i32>("l");
    assert_eq!(list.push_back(&0), refused(Refusal::NotFound));
    let list = list.created_with(NewCollection { max_count: 600, ..NewCollection::default() });
    assert!(list.insert_all(-1, &Vec::from_iter(0..700))?.is_empty());
    assert_eq!((list.push_front(&-1)?, list.insert(1, &-2)?), (Stored::Added, Stored::Added));
    assert_eq!((list.get(2, 0)?, list.get(-1, 999)?), (vec![100, -2, -1], vec![697]));
    assert!(list.get(600, 601)?.is_empty());
    list.set_overflow(ListOverflow::Error)?;
    assert_eq!(list.push_back(&0), refused(Refusal::Overflowed));
    let attributes = list.attributes()?.collection.unwrap();
    assert_eq!(
        (attributes.kind, attributes.count, attributes.overflow),
        (ItemKind::List, 600, ListOverflow::Error)
    );
    assert_eq!(client.set::<i32>("l").get_all(), refused(Refusal::TypeMismatch));
    assert_eq!(list.delete(1, -1, Removal::DropIfEmpty)?, Deleted::Elements);
    let taken = list.take(0, 0, Removal::DropIfEmpty)?;
    assert_eq!((taken.values, taken.dropped), (vec![-1], true));
    Ok(())
}

#[test]
fn a_set_has_each_member_once() -> Result<()> {
    let (_servers, client) = cluster(1);
    let set = client.set::<i64>("s");
    assert_eq!(set.contains_each(&[1, 2]), refused(Refusal::NotFound));
    set.create(NewCollection::default())?;
    let failures = set.insert_all(&[0, 2, 0, 600])?;
    assert_eq!(Vec::from_iter(failures.0), [(2, Failure::Refused(Refusal::ElementExists))]);
    let answers = set.contains_each(&Vec::from_iter(0..1001))?;
    assert_eq!(Vec::from_iter((0..1001).filter(|&member| answers[member])), [0, 2, 600]);
    assert_eq!((set.delete(&2, Removal::KeepTree)?, set.contains(&2)?), (Deleted::Elements, false));
    assert!(matches!(set.get(0), Err(Error::Invalid(_))));
    let one = set.take(1, Removal::KeepTree)?.values[0];
    assert_eq!(set.get(5)?, [600 - one]);
    assert!(set.take_all(Removal::DropIfEmpty)?.dropped);
    Ok(())
}

#[test]
fn a_map_is_read_and_changed_by_field() -> Result<()> {
    let (_servers, client) = cluster(1);
    let map = client.map::<i32>("m").created_with(NewCollection::default());
    assert!(map.insert_all(&[("a", 1), ("b", 2), ("a,b", 3), ("END", 4)])?.is_empty());
    assert_eq!(map.insert("a", &0), refused(Refusal::ElementExists));
    assert_eq!((map.upsert("a", &5)?, map.update("b", &6)?), (Stored::Replaced, ()));
    assert_eq!(Vec::from_iter(map.update_all(&[("END", 7), ("z", 0)])?.keys()), [&1]);
    assert_eq!((map.get("a,b")?, map.get("z")?), (Some(3), None));
    assert!(map.get_many(&["END", "z", "a", "a"])?.into_values().eq([7, 5]));
    // On the wire, no fields would mean all of them.
    assert!(matches!(map.delete(&[""; 0], Removal::KeepTree), Err(Error::Invalid(_))));
    assert!(matches!(map.get("a\r\nflush_all"), Err(Error::Invalid(_))));
    assert_eq!(map.take(&["b", "z"], Removal::KeepTree)?.values, [("b".to_owned(), 6)]);
    assert_eq!(map.get_all()?.len(), 3);
    assert_eq!(map.delete_all(Removal::DropIfEmpty)?, Deleted::ElementsAndTree);
    Ok(())
}

#[test]
fn what_is_removed_as_the_wrong_type_is_handed_back() -> Result<()> {
    fn removed<T: std::fmt::Debug>(outcome: Result<T>) -> (Removed, bool) {
        match outcome {
            Err(Error::RemovedWrongValueType { flags: 0, removed, dropped, .. }) => {
                (removed, dropped)
            }
            other => panic!("{other:?}"),
        }
    }
    let (_servers, client) = cluster(1);
    let (word, bytes, drop) = ("word".to_owned(), b"word".to_vec(), Removal::DropIfEmpty);
    let one = NewTree { max_count: 1, ..NewTree::default() };
    client.tree("t").created_with(one).insert(&text(1, &word))?;
    client.list("l").created_with(NewCollection::default()).push_back(&word)?;
    client.set("s").created_with(NewCollection::default()).insert(&word)?;
    client.map("m").created_with(NewCollection::default()).insert("f", &word)?;

    let element =
        |bkey: u64, value: &[u8]| Removed::Elements(vec![Element::new(bkey, value.to_vec())]);
    let tree = client.tree::<bool>("t");
    let pushed_out = tree.insert_and_get_trimmed(&Element::new(2, true));
    assert_eq!(removed(pushed_out), (element(1, &bytes), false));
    assert_eq!(removed(tree.take(2, drop)), (element(2, b"1"), true));
    let values = (Removed::Values(vec![bytes.clone()]), true);
    assert_eq!(removed(client.list::<bool>("l").take(0, 0, drop)), values);
    assert_eq!(removed(client.set::<bool>("s").take_all(drop)), values);
    let fields = (Removed::Fields(vec![(b"f".to_vec(), bytes)]), true);
    assert_eq!(removed(client.map::<bool>("m").take_all(drop)), fields);
    Ok(())
}

#[test]
fn values_have_javas_encodings() {
    let (_servers, client) = cluster(1);
    fn check<V: Value + PartialEq + std::fmt::Debug>(
        client: &Client,
        value: V,
        flags: u32,
        bytes: &[u8],
    ) {
        let tree = client.tree::<V>("v").created_with(NewTree::default());
        let element = Element::new([0xab], value);
        assert_eq!(tree.insert(&element), Ok(Stored::CreatedTree));
        assert_eq!(tree.get([0xab]), Ok(Fetched::Complete(vec![element])));
        assert_eq!(
            client.tree::<Vec<u8>>("v").get([0xab]).unwrap().even_if_trimmed()[0].value,
            bytes
        );
        assert_eq!(client.tree::<String>("v").get([0xab]), Err(Error::WrongValueType { flags }));
        tree.remove().unwrap();
    }
    check(&client, true, 256, b"1");
    check(&client, 0i32, 512, b"");
    check(&client, -2i32, 512, &[255, 255, 255, 254]);
    check(&client, 256i64, 768, &[1, 0]);
    check(&client, SystemTime::UNIX_EPOCH + Duration::from_millis(255), 1024, &[255]);
    check(&client, 0i8, 1280, &[0]);
    check(&client, 1f32, 1536, &[0x3f, 0x80, 0, 0]);
    check(&client, 0f64, 1792, b"");
    check(&client, vec![0, 1], 2048, &[0, 1]);
}

#[test]
fn a_pipe_reports_each_failure_and_what_it_did_not_send() -> Result<()> {
    let (_servers, client) = cluster(3);
    let tree = client.tree::<String>("t").created_with(NewTree::default());
    let elements: Vec<_> = (0..1501).map(|bkey| text(bkey, "v")).collect();
    assert!(tree.insert_all(&elements[700..701])?.is_empty());
    let failures = tree.insert_all(&elements)?;
    assert_eq!(
        (failures.len(), &failures[&700], &failures[&1000]),
        (502, &Failure::Refused(Refusal::ElementExists), &Failure::NotAttempted)
    );
    let updates = [5, 5000].map(|bkey| Update {
        bkey: Bkey::Int(bkey),
        eflag: None,
        value: Some("w".to_owned()),
    });
    assert_eq!(
        Vec::from_iter(tree.update_all(&updates)?.0),
        [(1, Failure::Refused(Refusal::NotFoundElement))]
    );

    let sticky = client.tree("s").created_with(NewTree { exptime: -1, ..NewTree::default() });
    let failures = sticky.insert_all(&elements[..3])?;
    assert_eq!(
        (&failures[&0], &failures[&2]),
        (&Failure::Refused(Refusal::NoRoom), &Failure::NotAttempted)
    );

    let keys = (0..2000).map(|number| format!("k{number}")).chain(["t".into()]);
    let trees = client.trees::<String>(keys).created_with(NewTree::default());
    assert_eq!(Vec::from_iter(trees.insert(&text(5, "x"))?.keys()), ["t"]);
    let each = trees.get_each(Query::new(5).take(1))?;
    assert_eq!((each.len(), &each["t"]), (2001, &Ok(Fetched::Complete(vec![text(5, "w")]))));
    assert_eq!(trees.merge(Query::new(5).take(1000))?.elements.len(), 1000);
    Ok(())
}

#[test]
fn a_merge_over_three_nodes_equals_that_of_one() -> Result<()> {
    let (_three, spread) = cluster(3);
    let (_one, single) = cluster(1);
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(5);
    for number in 0..40 {
        let overflow_action = OverflowAction::ALL[random.random_range(0..5)];
        let attributes = NewTree {
            max_count: random.random_range(1..12),
            overflow_action,
            unreadable: number == 7,
            ..NewTree::default()
        };
        let element =
            |_| text(random.random_range(0..60), "v").with_eflag([random.random_range(0..3)]);
        let elements: Vec<_> = (0..number % 14).map(element).collect();
        for client in [&spread, &single] {
            drop(client.tree(format!("k{number}")).created_with(attributes).insert_all(&elements)?);
        }
    }
    let mut trimmed = 0;
    for _ in 0..1500 {
        let keys: Vec<_> = (0..40)
            .filter(|&number| number == 1 || random.random_bool(0.4))
            .map(|number| format!("k{number}"))
            .collect();
        let mut query = Query::new(random.random_range(0..62)..=random.random_range(0..62))
            .take(random.random_range(1..40));
        query.filter = random.random_bool(0.3).then_some(Filter::at(0).is(Comparison::Ne, [1])?);
        let merge = if random.random() {
            blocking::Trees::<String>::merge
        } else {
            blocking::Trees::merge_unique
        };
        let expected = merge(&single.trees(&keys), query.clone())?;
        assert_eq!(merge(&spread.trees(&keys), query.clone())?, expected, "{query:?}");
        trimmed += expected.trimmed.len();
    }
    assert!(trimmed > 100);
    Ok(())
}

/// A server that answers each line that it reads with the next of `replies`.
fn fake_server(replies: impl Iterator<Item = &'static str> + Send + 'static) -> Client {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let client = Client::connect([listener.local_addr().unwrap()]).unwrap().with_timeout(PATIENCE);
    std::thread::spawn(move || {
        let mut replies = replies;
        for socket in listener.incoming().map(Result::unwrap) {
            for _ in BufReader::new(&socket).lines().map_while(Result::ok) {
                let Some(reply) = replies.next().filter(|&reply| reply != "hang up") else { break };
                let _ = (&socket).write_all(reply.as_bytes());
            }
        }
    });
    client
}

#[test]
fn a_late_reply_never_reaches_the_next_call() {
    let client = fake_server(["", "COUNT=1\r\nCOUNT=2\r\n"].into_iter());
    assert_eq!(
        client.with_timeout(Duration::from_millis(300)).tree::<String>("t").count(1),
        Err(Error::Timeout)
    );
    assert_eq!(client.tree::<String>("t").count(1), Ok(2));
}

#[test]
fn a_malformed_reply_is_an_error_and_the_client_connects_again() {
    let replies = [
        "VALUE 0 1\r\n1 99999999999 x",
        "what?\r\n",
        "VALUE 0 1\r\n1 1 xy\r\n",
        "STORED\r\n",
        "hang up",
        "NOT_FOUND\r\n",
    ];
    let tree = fake_server(replies.into_iter()).tree::<String>("t");
    (0..4).for_each(|_| assert!(matches!(tree.get(1), Err(Error::Malformed(_)))));
    assert!(matches!(tree.get(1), Err(Error::Unreachable(_))));
    assert_eq!(tree.get(1), refused(Refusal::NotFound));
}

#[test]
fn what_would_confuse_a_server_is_not_sent() {
    let client = fake_server(["COUNT=1\r\n"].into_iter());
    for key in ["", "a b", "a\r\nflush_all", "a\0", "a/b:c", &"k".repeat(4001)] {
        assert!(matches!(client.tree::<String>(key).count(1), Err(Error::Invalid(_))));
    }
    let tree = client.tree::<String>("t");
    assert!(matches!(
        tree.insert_all(&[text(1, ""), text(2, &"v".repeat(16_383))]),
        Err(Error::Invalid(_))
    ));
    assert!(matches!(
        client.trees::<String>(["t", "t"]).merge(Query::new(1).take(1)),
        Err(Error::Invalid(_))
    ));
    assert_eq!(tree.count(1), Ok(1));
}

#[tokio::test]
async fn concurrent_and_cancelled_calls_share_one_connection() {
    let mut options = Options::in_memory();
    options.listen.set_port(0);
    let server = Server::start(options).unwrap();
    let client =
        slotwood_client::Client::connect([server.address()]).await.unwrap().with_timeout(PATIENCE);
    let tree = client.tree::<i64>("t").created_with(NewTree::default());
    let tasks = (0..2000).map(|bkey| {
        let tree = tree.clone();
        tokio::spawn(async move {
            let element = Element::new(bkey, bkey as i64);
            tree.insert(&element).await.unwrap();
            tokio::select! { biased; _ = tree.count(bkey) => {}, () = tokio::task::yield_now() => {} }
            assert_eq!(tree.get(bkey).await, Ok(Fetched::Complete(vec![element])));
        })
    });
    for task in tasks.collect::<Vec<_>>() {
        task.await.unwrap();
    }
    drop(server);
    assert!(matches!(tree.count(1).await, Err(Error::Unreachable(_))));
}
