package bikecount.cluster;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Another implementation of Delta, through a Python with deltalake and pyarrow that -Dpython names.
 */
@Tag("cluster")
@EnabledIfSystemProperty(named = "python", matches = ".+")
class DeltaRsIT {
  private static final String SCRIPT =
      """
      import sys
      from deltalake import DeltaTable

      table = DeltaTable(sys.argv[1])
      print(sorted(table.to_pyarrow_table().column("total").to_pylist()))
      table.update(predicate="loop_number = '0001'", updates={"total": "9"})
      table.delete("loop_number = '0002'")
      table.create_checkpoint()
      """;

  @TempDir private Path folder;

  @Test
  void goesOnWithATableThatDeltaRsHasChangedAndCheckpointed() throws IOException {
    Path table = folder.resolve("table");
    Path source =
        export(
            folder,
            row("1", "2021-01-01", 1),
            row("2", "2021-01-01", 2),
            row("3", "2021-01-02", 3));
    Job.load(source, table).exited(0);

    assertThat(
            Child.run(Child.command(System.getProperty("python"), "-c", SCRIPT, table))
                .exited(0)
                .out())
        .isEqualTo("[1, 2, 3]\n");
    // Without the first commits, only the checkpoint tells what the table holds.
    for (int version = 0; version < 2; version++) {
      Files.delete(table.resolve("_delta_log/%020d.json".formatted(version)));
    }

    assertThat(Job.run("show", "--csv", "--target", table).exited(0).out().lines().skip(1))
        .containsExactly(
            "0001,Pont,9,2021-01-01,Hors Vacances", "0003,Pont,3,2021-01-02,Hors Vacances");
    assertThat(Job.load(source, table).changes()).isEqualTo("written +1 ~1 -0 =1, 3 rows");
    // Spark cannot start in so small a heap, so this is the job's own reader at work.
    assertThat(
            Child.run(
                    Child.command(
                        Child.JAVA,
                        "-Xmx300m",
                        "-jar",
                        Child.JAR,
                        "vacuum",
                        "--retain-days",
                        0,
                        "--force",
                        "--target",
                        table))
                .exited(0)
                .out())
        .startsWith("Removed 3 files");
    assertThat(Fixtures.totals(table))
        .containsExactly("0001 2021-01-01 1", "0002 2021-01-01 2", "0003 2021-01-02 3");
  }
}
