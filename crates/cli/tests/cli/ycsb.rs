//! `slotwood ycsb`, and traces and comparisons in `run`.

use std::collections::BTreeMap;

use crate::Desk;

/// A report's figures, by `SECTION measure`.
type Report = BTreeMap<String, f64>;

fn reports(out: &str) -> Vec<Report> {
    let mut reports = Vec::<Report>::new();
    for line in out.lines() {
        let [section, measure, number] = line.split(", ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        reports.extend((measure == "RunTime(ms)").then(Report::new));
        let has_point = measure.starts_with("Average") || measure.starts_with("Throughput");
        assert_eq!(number.contains('.'), has_point, "{line}");
        let name = format!("{} {measure}", &section[1..section.len() - 1]);
        reports.last_mut().unwrap().insert(name, number.parse().unwrap());
    }
    reports
}

fn desk_with(properties: &str) -> Desk {
    let desk = Desk::new();
    desk.write("w", properties.replace(' ', "\n"));
    desk
}

#[test]
fn every_kind_of_request_is_checked_and_counted_on_several_threads() {
    let desk = desk_with(
        "recordcount=500 operationcount=2001 readproportion=1 updateproportion=1 insertproportion=1 \
         scanproportion=1 readmodifywriteproportion=1 requestdistribution=latest maxscanlength=20",
    );
    for flags in [
        "-p readallfields=false -p threadcount=4 --pool 256KiB --load-batch 7",
        "-p writeallfields=true",
    ] {
        let [load, run] = &reports(&desk.ok(&format!("ycsb w -p dataintegrity=true {flags}")))[..]
        else {
            panic!("there are two reports")
        };
        assert_eq!((load["INSERT Operations"], load["INSERT Return=OK"]), (500.0, 500.0));
        let count = |section: &str| run[&format!("{section} Operations")];
        let calls: f64 = ["READ", "UPDATE", "INSERT", "SCAN"].map(count).iter().sum();
        assert_eq!(calls - count("READ-MODIFY-WRITE"), 2001.0);
        assert_eq!(run["VERIFY Return=OK"], count("READ"));
        assert_eq!(run.keys().filter(|name| name.contains("Return=")).count(), 5, "{run:?}");
        let seconds = run["OVERALL RunTime(ms)"] / 1000.0;
        assert_eq!((run["OVERALL Throughput(ops/sec)"] * seconds).round(), 2001.0);
        let latency = |measure: &str| run[&format!("UPDATE {measure}Latency(us)")];
        assert!(["Min", "95thPercentile", "99thPercentile", "Max"].map(latency).is_sorted());
        assert!(["Min", "Average", "Max"].map(latency).is_sorted());
    }
}

#[test]
fn absent_records_have_sections_of_their_own() {
    let desk = desk_with(
        "recordcount=100 insertcount=50 readproportion=0 updateproportion=0 \
         readmodifywriteproportion=1 requestdistribution=latest dataintegrity=true",
    );
    let run = &reports(&desk.ok("ycsb w"))[1];
    let absent = run["READ Return=NOT_FOUND"];
    assert!(absent > 500.0 && absent + run["READ Operations"] == 1000.0);
    for name in ["READ-FAILED Operations", "UPDATE-FAILED Operations", "VERIFY Return=ERROR"] {
        assert_eq!(run[name], absent, "{name}");
    }
    assert!(
        !run.keys().any(|name| name.contains("FAILED Return") || name.contains("WRITE Return"))
    );
}

#[test]
fn a_named_database_is_kept_and_never_loaded_over() {
    let desk = desk_with(
        "recordcount=2 fieldcount=2 fieldlength=24 insertorder=ordered zeropadding=3 table=t",
    );
    desk.refuses("ycsb w --db db --only run", "db");
    assert!(!desk.path("db").exists());
    assert_eq!(reports(&desk.ok("ycsb w --db db --only load -p dataintegrity=true")).len(), 1);
    desk.refuses("ycsb w --db db", "has entries already");
    desk.refuses("ycsb w --db db --only run -p table=u", "load it first");
    desk.refuses("ycsb w --db db --only run --html db", "will not overwrite");
    desk.refuses("ycsb w --db w", "w: ");
    // These are the contents that YCSB makes.
    let rows = desk.ok("dump db t");
    assert!(
        rows.contains("user001") && rows.contains("field1=user001:field1:211634065\n"),
        "{rows}"
    );

    // Updates that are not checked write random bytes, which a checked run must then notice.
    desk.ok("ycsb w --db db --only run");
    for (flags, section) in [("", "VERIFY"), (" -p readproportion=0 -p scanproportion=1", "SCAN")] {
        let checked = "ycsb w --db db --only run -p dataintegrity=true -p updateproportion=0";
        let output = desk.run(&format!("{checked}{flags}"));
        assert_eq!(output.code, 1);
        assert_eq!(reports(&output.out)[0][&format!("{section} Return=UNEXPECTED_STATE")], 1000.0);
    }
    desk.ok("check db");
}

#[test]
fn a_target_slows_all_threads_together_and_a_time_limit_ends_them() {
    let desk =
        desk_with("recordcount=20 operationcount=0 maxexecutiontime=1 target=200 threadcount=3");
    let [load, run] = &reports(&desk.ok("ycsb w"))[..] else { panic!("there are two reports") };
    assert!(load["OVERALL Throughput(ops/sec)"] <= 200.0);
    assert!(run["OVERALL Throughput(ops/sec)"] <= 200.0 && run["OVERALL RunTime(ms)"] >= 1000.0);
}

#[test]
fn mistakes_in_properties_are_named() {
    let desk = desk_with("recordcount=many operationcount=5 readproporton=1");
    desk.refuses("ycsb w", "w:1: recordcount is \"many\"");
    for command in ["ycsb w", "generate . --ycsb w"] {
        let output = desk.run(&format!("{command} -p recordcount=5"));
        assert!(
            output.code == 0 && output.err.contains("w:3: \"readproporton\""),
            "{}",
            output.err
        );
    }
    for setting in [
        "threadcount=0",
        "target=fast",
        "fieldcount=0",
        "fieldlength=10000000",
        "fieldlengthdistribution=histogram",
        "fieldlengthdistribution=uniform -p dataintegrity=true",
        "minfieldlength=101 -p fieldlengthdistribution=zipfian",
        "minfieldlength=few",
        "zeropadding=955",
        "table=",
        "readallfields=yes",
        "hdrhistogram.percentiles=50,101",
    ] {
        let name = setting.split('=').next().unwrap();
        desk.refuses(&format!("ycsb w -p recordcount=5 -p {setting}"), &format!("{name} is "));
    }
    desk.ok("ycsb w -p recordcount=5 -p zeropadding=954");
}

#[test]
fn the_page_plots_both_phases_and_keeps_text_as_text() {
    let desk = desk_with("recordcount=100 table=<script>");
    let out = desk.ok("ycsb w --html page -p hdrhistogram.percentiles=1,50,99.9");
    assert!(["1st", "50th", "99.9"].iter().all(|rank| out.contains(&format!(" {rank}Percentile"))));
    let page = desk.read("page");
    assert_eq!((page.matches("<svg").count(), page.matches("<polyline").count()), (4, 5));
    assert!(!page.contains("<script") && !page.contains("NaN") && page.contains("&lt;script&gt;"));
    desk.ok("ycsb w --html page -p recordcount=0 -p operationcount=0");
}

#[cfg(unix)]
#[test]
fn a_trace_is_logged_as_its_course_lines_even_from_a_pipe() {
    let desk = Desk::new();
    desk.write("load", "INSERT 4294967297\nINSERT 5\n");
    desk.write("lines", "DELETE 4294967297\nINSERT 4294967297\nSCAN GE 0 EOF 1\n");
    desk.ok("run --key int load lines --log lines.log");
    let trace = "UPDATE usertable user4294967297 [ field0=x ]\nSCAN 0 2\n";
    assert_eq!(desk.feed("run --key int load /dev/stdin --log trace.log", trace).code, 0);
    assert_eq!(desk.read("trace.log"), desk.read("lines.log"));
}

#[test]
fn a_trace_without_requests_draws_a_warning() {
    let desk = Desk::new();
    desk.write("quiet", "[OVERALL], RunTime(ms), 150\n");
    let output = desk.run("run --key text quiet");
    assert!(output.code == 0 && output.err.contains("quiet has no requests"), "{}", output.err);
}

#[cfg(unix)]
#[test]
fn a_submission_is_compared_with_the_model_answer() {
    let desk = desk_with("recordcount=600 operationcount=100");
    desk.ok("generate . --ycsb w --key email");
    let mut files = crate::submissions::model("s/");
    files.retain(|(name, _)| name.ends_with("EduBtM_Fetch.c"));
    let source = String::from_utf8(files[0].1.clone()).unwrap();
    let (head, body) = source.split_at(source.find("Four EduBtM_Fetch(").unwrap());
    let waste = "{ char *page; BfM_GetTrain(root, &page, PAGE_BUF); BfM_FreeTrain(root, PAGE_BUF);";
    desk.write(&files[0].0, head.to_owned() + &body.replacen('{', waste, 1));

    let command = "run --key email ycsb_w_email.load ycsb_w_email.txns";
    let out = desk.ok(&format!("{command} --submission s"));
    let row = |name: &str| -> Vec<f64> {
        let rest = out.lines().find_map(|line| line.strip_prefix(name)).expect(&out);
        rest.split_whitespace()
            .take(2)
            .map(|word| word.trim_matches('%').parse().unwrap())
            .collect()
    };
    // Each request makes one Fetch.
    assert_eq!(row("Page reads")[0], row("Page reads")[1] + 100.0, "{out}");
    assert!(row("Page writes")[0] == row("Page writes")[1] && row("Page writes")[0] > 600.0);
    let tree = format!("leaves {} ({:.0}% full)", row("Leaves")[1], row("Leaf fill")[1]);
    assert!(desk.ok(command).contains(&tree), "{out}");
}
