//! The ring against the choices of the ARCUS Java client.

#[test]
fn every_key_goes_where_the_java_client_sends_it() {
    let rows: Vec<_> =
        include_str!("placement.tsv").lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(rows.len(), 400);
    for row in rows {
        let [count, key, _, node] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let nodes: Vec<_> = (1..=count.parse().unwrap())
            .rev()
            .map(|n: u32| format!("127.0.0.1:{}", 22200 + n))
            .collect();
        assert_eq!(
            nodes[slotwood_cluster::Ring::new(&nodes).owner(key.as_bytes()).unwrap()],
            node,
            "{key}"
        );
    }
}
