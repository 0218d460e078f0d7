package bikecount.cli;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import bikecount.benchmark.PlainRecipe;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("commands")
class FillIT {
  @TempDir private Path folder;

  @Test
  void keepsADeltaTableWithVersionsAndNeverWritesTheCounts() throws IOException {
    Job.load(export(folder, january()), counts()).exited(0);
    Map<String, String> before = Fixtures.files(counts());

    assertThat(fill("--dry-run").changes()).isEqualTo("dry_run +31 ~0 -0 =0, 31 rows");
    assertThat(filled()).doesNotExist();
    assertThat(fill().exited(0).out().replace(folder + "/", "").strip())
        .isEqualTo(
            """
            {"status":"written","target":"counts","output":"counts.filled","format":"delta","version":0,"counted":29,\
            "estimated":2,"inserted":31,"updated":0,"deleted":0,"unchanged":0,"rows":31,"warnings":[]}\
            """);
    Map<String, String> firstDay = Fixtures.files(filled().resolve("date=2021-01-01"));
    assertThat(fill("--max-gap", 1).changes()).isEqualTo("written +0 ~0 -2 =29, 29 rows");

    assertThat(Fixtures.files(filled().resolve("date=2021-01-01"))).isEqualTo(firstDay);
    assertThat(Fixtures.files(counts())).isEqualTo(before);
    assertThat(onFilled("diff", "--csv").out()).contains("deleted,0001,2021-01-10,total,50,");
    assertThat(onFilled("history").out()).contains("counts version 0, filled");
    onFilled("restore", "--to-version", 0).exited(0);
    assertThat(fill("--mend", "--dry-run", "--output", filled()).exited(0).err())
        .contains("held the filled days, and this run gives it the mended ones");
    assertThat(onFilled("vacuum").exited(0).out()).startsWith("Removed 0 files");
    assertThat(onFilled("show", "--csv", "--from", "2021-01-09", "--limit", 2).out())
        .isEqualTo(
            """
            loop_number,label,total,date,holiday_name,estimated
            0001,Pont,50,2021-01-09,Hors Vacances,false
            0001,Pont,50,2021-01-10,Hors Vacances,true
            """);
  }

  @Test
  @SuppressWarnings("try")
  void mirrorsAParquetTableWithoutAGuardAndKeepsEstimatesApartFromCounts() throws IOException {
    Path source = export(folder, january());
    Job.load(source, counts(), "--format", "parquet").exited(0);
    assertThat(fill().json().get("format").asText()).isEqualTo("parquet");

    assertThat(Job.load(source, filled()).refusal(4)).contains("it is a filled table");
    assertThat(onFilled("fill").refusal(4)).contains("it is a filled table");
    assertThat(onFilled("query", "SELECT 1").refusal(4)).contains("it is a filled table");
    assertThat(onFilled("report").refusal(4)).contains("it is a filled table");
    assertThat(fill("--output", counts()).refusal(4)).contains("it is a table of counts");
    assertThat(fill("--output", counts().resolve("in")).refusal(4)).contains("inside it");
    Path papers = Files.createDirectory(folder.resolve("papers"));
    Files.writeString(papers.resolve("thesis.txt"), "mine");
    assertThat(fill("--output", papers).refusal(4)).contains("thesis.txt");
    try (Closeable unused = Fixtures.lock(filled())) {
      fill().refusal(5);
    }

    Job.load(
            export(folder, Fixtures.flagged("1", "2021-01-01")),
            counts(),
            "--mode",
            "mirror",
            "--force")
        .exited(0);
    Outcome emptied = fill();
    assertThat(emptied.changes()).isEqualTo("written +0 ~0 -31 =0, 0 rows");
    assertThat(emptied.err()).contains("no live day");
  }

  @Test
  void saysHowManyOfAnotherWritersRowsItLeavesOut() throws IOException {
    Path messy =
        export(
            folder,
            row("0001", "2021-01-01", 1),
            row("", "2021-01-01", 1),
            row("0001", "", 1),
            row("0002", "2021-01-01", ""));
    PlainRecipe.run(
        SparkSessionExtension.session(), messy.toString(), counts().toString(), "parquet");

    Outcome run = fill("--dry-run");

    assertThat(run.changes()).isEqualTo("dry_run +1 ~0 -0 =0, 1 rows");
    assertThat(run.err()).contains("Left out 3 rows");
  }

  @Test
  void saysHowManyDaysItLeavesOpenAndWhy() throws IOException {
    Job.load(
            export(
                folder,
                january(),
                row("1", "2021-02-10", 50),
                row("2", "2021-01-01", 1),
                row("2", "2021-01-03", 1)),
            counts(),
            "--format",
            "parquet")
        .exited(0);

    assertThat(Job.run("fill", "--dry-run", "--max-gap", 1, "--target", counts()).exited(0).out())
        .contains(
            "0 estimated",
            "Left 12 days open: 9 in weeks for which no loop has a count, 1 of loops with fewer"
                + " than 28 live days, 2 in gaps of more than 1 day.");
  }

  /** Fifty bikes a day, but for the 10th and the 11th. */
  private static List<String> january() {
    return IntStream.rangeClosed(1, 31)
        .filter(day -> day != 10 && day != 11)
        .mapToObj(day -> row("1", LocalDate.of(2021, 1, day).toString(), 50))
        .toList();
  }

  private Outcome fill(Object... options) {
    return Job.run("fill", "--json", "--target", counts(), List.of(options));
  }

  private Outcome onFilled(Object... args) {
    return Job.run(List.of(args), "--target", filled());
  }

  private Path counts() {
    return folder.resolve("counts");
  }

  private Path filled() {
    return folder.resolve("counts.filled");
  }
}
