//! Submissions in C, as they really arrive, and what staff do with them. Most of these try only one
//! function or a starter, to be quick. The `solutions` and `kit` tests grade whole solutions.

use std::io::{Cursor, Write};

use serde_json::Value;

use crate::Desk;

pub(crate) type Files = Vec<(String, Vec<u8>)>;

/// The model answer, with `prefix` before each name.
pub(crate) fn model(prefix: &str) -> Files {
    slotwood_btree_c::MODEL
        .files()
        .map(|file| (format!("{prefix}{}", file.path().display()), file.contents().into()))
        .collect()
}

/// A submission that has written the first two functions.
fn beginning(prefix: &str) -> Files {
    model(prefix).into_iter().filter(|(name, _)| name.ends_with("InitPage.c")).collect()
}

fn zip(files: Files) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

impl Desk {
    pub(crate) fn write_all(&self, files: Files) {
        files.into_iter().for_each(|(name, contents)| self.write(&name, contents));
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }
}

#[test]
fn a_solution_is_found_however_it_was_uploaded() {
    let desk = Desk::new();
    let clutter =
        |prefix: &str| {
            let names = [
                "__MACOSX/x/edubtm_InitPage.c",
                "._edubtm_InitPage.c",
                "EduBtM_Test.c",
                "Makefile",
                "cosmos.o",
            ];
            Vec::from(names.map(|name| {
                (format!("{prefix}{name}"), b"#error this must not be built".repeat(99))
            }))
        };
    desk.write_all(
        [beginning("deep/repo/Project 4/EduBtM/"), clutter("deep/repo/Project 4/EduBtM/")].concat(),
    );
    desk.write("flat.zip", zip([beginning(""), clutter("")].concat()));
    desk.write("nested/outer.zip", zip(vec![("a/inner.ZIP".into(), zip(beginning("../../b\\")))]));
    let text = String::from_utf8(beginning("").remove(0).1).unwrap().replace('\n', "\r\n");
    desk.write(
        "utf16/EDUBTM_INITPAGE.C",
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes)),
    );
    desk.write("korean/edubtm_InitPage.c", [b"/* \xc7\xd1\xb1\xdb */\n", text.as_bytes()].concat());
    for upload in ["deep", "flat.zip", "nested", "utf16", "korean"] {
        assert!(
            desk.ok(&format!("grade --submission {upload} --task edubtm_InitLeaf"))
                .contains("Tasks: 1/1"),
            "{upload}"
        );
    }
    assert!(!desk.path("deep/target").exists() && !desk.path("b").exists());
}

#[test]
fn of_two_differing_copies_the_fuller_is_graded_and_that_is_said() {
    let desk = Desk::new();
    desk.write_all(model("up/z-final/"));
    desk.ok("assignment new up/a-skeleton --language c");
    let report = desk.ok("grade --submission up --task 1");
    assert!(
        report
            .starts_with("The solution in z-final/ is graded, not the shorter one in a-skeleton/."),
        "{report}"
    );
}

#[test]
fn a_results_file_is_written_whatever_was_uploaded() {
    let desk = Desk::new();
    desk.write("essay/report.pdf", "%PDF");
    desk.write("cut.zip", &zip(model(""))[..3000]);
    for (upload, cause) in [
        ("essay", "this is not a submission"),
        ("cut.zip", "cannot read cut.zip"),
        ("none", "cannot read none"),
    ] {
        desk.refuses(
            &format!("grade --submission {upload} --gradescope results.json --json mark.json"),
            cause,
        );
        let (results, mark) = (desk.json("results.json"), desk.json("mark.json"));
        assert!(
            results["score"] == 0
                && results["output"].as_str().unwrap().contains(cause)
                && mark["mark"] == 0,
            "{results}"
        );
    }
}

#[test]
fn the_rubric_decides_the_mark_and_gradescope_gets_it() {
    let desk = Desk::new();
    desk.write_all(beginning("up/"));
    desk.write(
        "rubric.toml",
        "\u{feff}Functions = 3\r\nstrict = 1.0\r\n[tasks]\r\nedubtm_InitLeaf = 7\r\n",
    );
    for (flag, mark) in [("", 6), (" --rubric course", 10), (" --rubric rubric.toml", 18)] {
        let output = desk.run(&format!(
            "grade --submission up --json mark.json --gradescope results.json{flag}"
        ));
        assert!(
            output.code == 1 && output.out.starts_with(&format!("Mark: {mark}/100\n")),
            "{}",
            output.out
        );
        let (json, results) = (desk.json("mark.json"), desk.json("results.json"));
        assert!(
            json["mark"] == mark
                && json["Test"] == 10
                && json["unwritten"].as_array().unwrap().len() == 24,
            "{json}"
        );
        let sum = |field| {
            results["tests"]
                .as_array()
                .unwrap()
                .iter()
                .map(|test| test[field].as_f64().unwrap())
                .sum::<f64>()
        };
        assert!(
            (sum("score") - f64::from(mark)).abs() < 1e-6
                && (sum("max_score") - 100.0).abs() < 1e-6,
            "{results}"
        );
        assert!(
            results["score"] == mark
                && results["leaderboard"][0]["value"] == mark
                && results["output_format"] == "text"
        );
    }
}

#[test]
fn a_bad_rubric_is_refused_with_its_cause() {
    let desk = Desk::new();
    let faults = [
        ("function = 5", "\"function\" is not functions"),
        ("course = -1", "must be a number from 0"),
        ("functions = 0", "add up to 0"),
        ("[tasks]\nsplit = 2", "\"split\" is not one of the functions"),
        ("course = 5\nstrict = 5%", "line 2"),
        ("", "sets no weight"),
    ];
    for (text, cause) in faults {
        desk.write("rubric.toml", text);
        desk.refuses("grade --rubric rubric.toml", cause);
    }
}

#[test]
fn a_bulk_download_gives_a_row_for_each_student() {
    let desk = Desk::new();
    let (_, text) = beginning("").remove(0);
    let download = [
        beginning("export/=Moodle Name_17_assignsubmission_file_/"),
        vec![
            ("export/canvas_LATE_12_345_edubtm_InitPage-1.c".into(), text),
            ("export/canvas_LATE_12_346_notes.txt".into(), b"sorry".into()),
            (
                "export/B tree_board_attempt_2026-03-14-09-26-53_work.zip".into(),
                zip(beginning("w/")),
            ),
            ("export/B tree_board_attempt_2026-03-14-09-26-53.txt".into(), b"receipt".into()),
            ("export/essay.zip".into(), zip(vec![("a.txt".into(), Vec::new())])),
            ("export/submission_metadata.yml".into(), Vec::new()),
            ("__MACOSX/export/._essay.zip".into(), Vec::new()),
        ],
    ];
    desk.write("class.zip", zip(download.concat()));
    let output = desk.run("grade --class class.zip --json class.json --html class.html");
    let rows: Vec<_> = output.out.lines().collect();
    assert_eq!(output.code, 1);
    let more = model("").len() - 3;
    let note = format!(
        "\"EduBtM_CreateIndex.c, EduBtM_DeleteObject.c and {more} more files are missing.\""
    );
    assert_eq!(
        rows[..4],
        [
            "submission,score,tasks_passed,strict_passed,strict_total,microseconds,suspect,note,mark,project",
            &format!("'=Moodle Name_17_assignsubmission_file_,10,2,0,9,,,{note},6,btree"),
            &format!("board,10,2,0,9,,,{note},6,btree"),
            &format!("canvas_12,10,2,0,9,,,{note},6,btree"),
        ]
    );
    assert!(
        rows.len() == 5
            && rows[4].starts_with("essay.zip,,,,,,,\"essay.zip: this is not a submission"),
        "{rows:?}"
    );
    let json = desk.json("class.json");
    assert!(
        json["submissions"][2]["submission"] == "canvas_12" && json["submissions"][2]["mark"] == 6,
        "{json}"
    );
    assert!(desk.read("class.html").contains("4 submissions, of which 3 could be graded"));
}

#[test]
fn each_project_of_a_repository_is_graded_unless_one_is_named() {
    let desk = Desk::new();
    desk.write_all(beginning("class/repository/third/"));
    desk.ok("assignment new class/repository/first --project buffer --language c");
    desk.ok("assignment new class/repository/second --project objects --language c");

    let report = desk.run("grade --submission class/repository --json all.json").out;
    assert!(report.ends_with("btree      6/100\nbuffer     0/100\nobjects    0/100\n"), "{report}");
    let json = desk.json("all.json");
    assert!(json["mark"] == 6 && json["projects"]["objects"]["mark"] == 0, "{json}");

    let output = desk.run("grade --submission class/repository --task eduom_CreateObject");
    assert!(output.out.contains("task 2 eduom_CreateObject") && !output.out.contains("===="));
    let err = desk.run("grade --submission class/repository/first --log log").err;
    assert!(err.contains("only for the B+tree"), "{err}");
    let built_in = desk.run("grade --log log");
    assert!(built_in.code == 0 && built_in.err.is_empty(), "{}", built_in.err);
    desk.ok("assignment new in-rust --project buffer");
    desk.refuses(
        "grade --submission in-rust --project objects",
        "not a submission of the objects project",
    );
    desk.write("class/in-rust/src/lib.rs", "pub use edubfm::Steps;");
    let rows = desk.run("grade --class class --project objects").out;
    assert!(rows.contains("in-rust: this is not a submission of the objects project"), "{rows}");
    std::fs::remove_dir_all(desk.path("class/in-rust")).unwrap();
    let rows = desk.run("grade --class class --project buffer").out;
    assert!(rows.lines().count() == 2 && rows.ends_with(",0,buffer\n"), "{rows}");
    desk.refuses("grade --submission class/repository/first --project objects", "not a submission");
}

#[test]
fn the_class_page_keeps_the_projects_apart() {
    let desk = Desk::new();
    desk.write_all(beginning("class/ada/"));
    desk.ok("assignment new class/ada/first --project buffer --language c");
    desk.ok("assignment new class/bo --project buffer --language c");
    desk.run("grade --class class --html class.html");
    let page = desk.read("class.html");
    let sections: Vec<_> = page.split("<section id=").collect();
    let [_, btree, buffer, _students] = sections[..] else { panic!("{page}") };
    assert!(btree.contains("0 to 9</th><td>1<") && btree.contains("from 6 to 6"), "{btree}");
    assert!(btree.contains("edubtm_SplitLeaf") && !btree.contains("BfM"), "{btree}");
    assert!(!btree.contains("edubtm_InitLeaf"), "{btree}");
    assert!(buffer.contains("0 to 9</th><td>2<") && !buffer.contains("BtM"), "{buffer}");
    // A bar is a share of those who did the project.
    let bar = "EduBfM_GetTrain</code></th><td>0</td><td>2</td>";
    let row = buffer.lines().find(|line| line.contains(bar));
    assert!(row.is_some_and(|row| row.contains("width:100.0%")), "{buffer}");
}

#[test]
fn a_missing_file_is_noted_and_a_whole_hand_in_is_not() {
    let desk = Desk::new();
    for student in ["ada", "bo", "cy"] {
        desk.ok(&format!("assignment new class/{student} --project buffer --language c"));
    }
    for file in ["bo/EduBfM_GetTrain.c", "cy/EduBfM_GetTrain.c", "cy/edubfm_Hash.c"] {
        std::fs::remove_file(desk.path(&format!("class/{file}"))).unwrap();
    }
    let rows = desk.run("grade --class class").out;
    let notes: Vec<_> = rows.lines().map(|row| row.split(',').nth(7).unwrap()).collect();
    let both = "EduBfM_GetTrain.c and edubfm_Hash.c are missing.";
    assert_eq!(notes, ["note", "", "EduBfM_GetTrain.c is missing.", both]);
}

#[test]
fn a_wrong_task_is_answered_with_the_nearest_name() {
    let desk = Desk::new();
    desk.write_all(beginning("up/"));
    for (name, advice) in [
        ("edubtm_splitleaf", "; did you mean edubtm_SplitLeaf?"),
        ("spilt_leaf", "; did you mean split_leaf?"),
        ("EduBtM_fetch", "; did you mean EduBtM_Fetch?"),
        ("edubtm_fetch", "; did you mean edubtm_Fetch?"),
        ("27", ", such as init_leaf or edubtm_InitLeaf"),
    ] {
        let cause = format!("{name:?} is not a function of the btree project{advice}");
        desk.refuses(&format!("grade --submission up --task {name}"), &cause);
    }
}

#[test]
fn a_failure_is_replayed_by_the_command_in_its_report() {
    let desk = Desk::new();
    desk.write_all(model("up/"));
    desk.write(
        "up/edubtm_LastObject.c",
        desk.read("up/edubtm_LastObject.c")
            .replace("stopOp : SM_GE;", "stopOp : SM_GT; puts(\"here\");"),
    );
    let output = desk.run("grade --submission up --task last_object --failures failures");
    assert!(output.code == 1 && output.out.contains("shrunk     to 2 lines"), "{}", output.out);
    let replay =
        output.out.lines().find_map(|line| line.strip_prefix("  replay     slotwood ")).unwrap();
    let replayed = desk.run(&format!("{replay} --html steps.html"));
    assert!(
        replayed.code == 1 && replayed.out.contains(".txt:2: a scan missed its first entry"),
        "{}",
        replayed.out
    );
    assert!(
        replayed.out.contains("printed    here")
            && desk.read("steps.html").contains(r#""isWrong":true"#)
    );
}
