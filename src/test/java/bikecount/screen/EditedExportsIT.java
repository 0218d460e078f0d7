package bikecount.screen;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Grain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Exports that were reshaped, edited or downloaded again, loaded over a table of the clean one. */
@Tag("commands")
class EditedExportsIT {
  private static final Path ODD = Path.of("src/test/resources/odd-files");
  private static final String SAME = "dry_run +0 ~0 -0 =6, 6 rows";

  @TempDir private static Path tables;
  @TempDir private Path folder;

  @BeforeAll
  static void loadTheCleanFile() {
    for (Grain grain : Grain.values()) {
      Job.load(
              ODD.resolve("clean-with-hours.csv"),
              tables.resolve(grain.name()),
              "--grain",
              grain,
              "--format",
              "parquet")
          .exited(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "with-subtotals.csv|{\"subtotal\":2}|",
        "year-mistyped.csv|{\"invalid_date\":1}|deletes nothing",
        "one-hour-column-gone.csv|{\"implausible_hour\":1}|no column for hour 02",
        "hours-named-with-h.csv|{}|",
        "header-one-short.csv|{}|",
        "rows-one-short.csv|{}|Commentaire"
      })
  void givesTheRowsOfTheCleanFile(String file, String reasons, String warning) {
    Outcome run = tryOver(Grain.DAY, file);

    assertThat(run.changes()).isEqualTo(SAME);
    assertThat(run.json().get("reasons")).hasToString(reasons);
    assertThat(run.json().get("last_date").asText()).isEqualTo("2021-03-17");
    assertThat(run.json().get("warnings"))
        .hasSize(warning == null ? 0 : 1)
        .allMatch(one -> one.asText().contains(warning));
  }

  @Test
  void needsAllHoursUnderAnyNamesForTheHourlyTable() {
    assertThat(tryOver(Grain.HOUR, "hours-named-with-h.csv").changes())
        .isEqualTo("dry_run +0 ~0 -0 =144, 144 rows");
    assertThat(tryOver(Grain.HOUR, "one-hour-column-gone.csv").refusal(3))
        .contains("no column for hour 02");
  }

  @ParameterizedTest
  @EnumSource
  void refusesOneRowAnHour(Grain grain) {
    assertThat(tryOver(grain, "one-row-an-hour.csv").refusal(3)).contains("parts of a day");
  }

  @Test
  void storesAnEditedTotalAndWarnsOfIt() {
    Outcome run = tryOver(Grain.DAY, "total-against-hours.csv");

    assertThat(run.changes()).isEqualTo("dry_run +0 ~1 -0 =5, 6 rows");
    assertThat(run.err())
        .contains(
            "not the sum of the hours in 1 row, first on line 2 of", "total-against-hours.csv");
  }

  @Test
  void followsTheLatestDownloadUnlessAskedForTheHighestAndThenWarns() {
    Outcome latest = tryOver(Grain.DAY, "downloads");
    Outcome highest = tryOver(Grain.DAY, "downloads", "--on-duplicate", "highest");

    assertThat(latest.changes()).isEqualTo(SAME);
    assertThat(latest.json().get("reasons")).hasToString("{\"duplicate_key\":4}");
    assertThat(latest.err()).isEmpty();
    assertThat(highest.changes()).isEqualTo("dry_run +1 ~1 -0 =5, 7 rows");
    assertThat(highest.err()).contains("withdraws 2 rows", "--on-duplicate latest");
  }

  @Test
  void ranksDownloadsByTheirLastReadableDateAndSettlesATieByTheHighest() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    export(
        in,
        row("1", "2021-01-01", 90),
        row("2", "2021-01-01", 90),
        row("3", "2021-01-01", 90),
        row("9", "2091-01-01", 1));
    export(in, row("1", "2021-01-01", 5), row("2", "2021-01-01", -2), row("1", "2021-01-02", 1));
    export(in, row("1", "2021-01-01", 6), row("1", "2021-01-02", 2));

    load(in).exited(0);

    assertThat(Fixtures.totals(table()))
        .containsExactly("0001 2021-01-01 6", "0001 2021-01-02 2", "0003 2021-01-01 90");
  }

  @Test
  void warnsOfNoDownloadsThatAgreeAndTakesNoLoopForASum() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    List<String> first =
        List.of(row("1", "2021-01-01", 3), row("2", "2021-01-01", 4), row("3", "2021-01-01", 7));
    Fixtures.write(in.resolve("a.csv"), first);
    Fixtures.write(in.resolve("b.csv"), first, row("1", "2021-01-02", 1));

    assertThat(load(in, "--on-duplicate", "highest", "--dry-run").exited(0).out())
        .contains("\"accepted\":4", "\"warnings\":[]");
  }

  @Test
  void warnsOnceOfAnOldDownloadThatDeletesTheNewerDates() throws IOException {
    Path old = export(folder, row("1", "2021-01-01", 1));
    load(export(folder, row("1", "2021-01-01", 1), row("1", "2021-01-03", 1))).exited(0);

    assertThat(load(old, "--mode", "dates").exited(0).err()).isEmpty();
    assertThat(load(old, "--mode", "mirror").exited(0).err())
        .contains("ends on 2021-01-01 and the table on 2021-01-03");
    assertThat(load(old, "--mode", "mirror").exited(0).err()).isEmpty();
  }

  @Test
  void refusesASourceWithAnUnreadableRowAndNoAcceptedOne() throws IOException {
    assertThat(
            load(export(folder, "x", Fixtures.flagged("1", "2021-01-01")), "--max-errors", 9)
                .refusal(3))
        .contains("no row was accepted, and 1 of its 2 rows could not be read");
  }

  private static Outcome tryOver(Grain grain, String file, Object... options) {
    return Job.load(ODD.resolve(file), tables.resolve(grain.name()), "--dry-run", List.of(options));
  }

  private Outcome load(Path source, Object... options) {
    return Job.load(source, table(), "--format", "parquet", List.of(options));
  }

  private Path table() {
    return folder.resolve("table");
  }
}
