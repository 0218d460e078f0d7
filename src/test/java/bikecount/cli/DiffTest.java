package bikecount.cli;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
  @TempDir private static Path folder;
  private static Path table;

  @BeforeAll
  static void loadTwice() throws IOException {
    table = folder.resolve("table");
    String same = row("1", "2021-03-15", 1);
    Job.load(
            export(folder, same, row("674", "2021-03-16", 657), row("673", "2021-03-17", 5)), table)
        .exited(0);
    Job.load(
            export(
                folder,
                same,
                row("674", "2021-03-16", 658, "=cmd()", ""),
                row("675", "2021-03-16", 301)),
            table,
            "--mode",
            "mirror")
        .exited(0);
    // A file that no reader can open shows that its date is not read.
    Path unchanged =
        table
            .resolve("date=2021-03-15")
            .resolve(Fixtures.names(table.resolve("date=2021-03-15")).get(0));
    Files.write(unchanged, new byte[(int) Files.size(unchanged)]);
  }

  @Test
  void givesALineForEachValueThatDiffers() {
    assertThat(diff("--csv").exited(0).out())
        .isEqualTo(
            """
            change,loop_number,date,column,before,after
            updated,0674,2021-03-16,label,Pont,'=cmd()
            updated,0674,2021-03-16,total,657,658
            updated,0674,2021-03-16,holiday_name,Hors Vacances,
            inserted,0675,2021-03-16,total,,301
            deleted,0673,2021-03-17,total,5,
            """);
  }

  @Test
  void goesEitherWayForOneLoop() {
    assertThat(diff("--from-version", 1, "--to-version", 0, "--loop", 675).out())
        .isEqualTo(
            """
            change   loop_number  date        column  before  after
            deleted  0675         2021-03-16  total   301
            """);
  }

  @Test
  void stopsAtItsLimit() {
    Outcome run = diff("--limit", 2);

    assertThat(run.out().lines()).hasSize(3);
    assertThat(run.err()).contains("more rows");
  }

  @Test
  void saysWhyThereIsNothingToCompare() throws IOException {
    Job.load(export(folder, row("1", "2021-03-15", 1)), folder.resolve("new")).exited(0);

    assertThat(Job.run("diff", "--target", folder.resolve("new")).refusal(4))
        .contains("only one version");
    assertThat(diff("--from-version", 7).refusal(4)).contains("no version 7");
  }

  private static Outcome diff(Object... options) {
    return Job.run("diff", "--target", table, List.of(options));
  }
}
