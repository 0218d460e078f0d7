package bikecount.extract.export;

import static bikecount.Fixtures.HEADER;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  @TempDir private Path folder;

  @Test
  void readsFilesOfAnyNameAndDialectOnce() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in [2021]"));
    List<String> names = List.of("_first.csv", "[a] b.CSV", "12:30 100%.csv", "#?.txt");
    for (int i = 0; i < names.size(); i++) {
      Files.write(in.resolve(names.get(i)), List.of(HEADER, row("" + i, "2021-03-16", i)));
    }
    Files.write(
        in.resolve("other.csv.gz"),
        Reading.gzip("Jour,Anomalie,Comptage relevé,boucle_num\r16/03/2021,,9,9".getBytes(UTF_16)));
    Files.writeString(in.resolve("notes.md"), "notes");

    Outcome run =
        Job.load(
            in,
            folder.resolve("table"),
            "--format",
            "parquet",
            "--source",
            in.resolve("[a] b.CSV"));

    assertThat(run.json().get("read").asInt()).isEqualTo(5);
    assertThat(run.err()).contains("Skipped", "notes.md");
    assertThatDataset(Fixtures.table(folder.resolve("table")))
        .column("total")
        .containsExactlyInAnyOrder(0, 1, 2, 3, 9);
  }

  @Test
  void expandsAGlobAndLeavesOutRejectsFiles() throws IOException {
    for (String name : List.of("2020/_a:1.csv", "2021/b.csv", "2021/t.rejects.csv", "old/c.csv")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), List.of(HEADER, row("1", "2021-03-16", 1)));
    }

    Source source =
        Source.open(
            Fixtures.platform(),
            List.of(folder + "/20{20,21}/*.csv"),
            Reading.DETECTED,
            step -> {});
    assertThat(source.names()).containsExactly(folder + "/2020/_a:1.csv", folder + "/2021/b.csv");
    assertThat(source.warnings()).singleElement().asString().contains("t.rejects.csv");
  }

  @ParameterizedTest
  @CsvSource({"gone.csv,no such file", "*.tsv,no CSV file"})
  void refusesTheRunIfOneSourceIsMissing(String name, String cause) throws IOException {
    Path good = Fixtures.export(folder, row("1", "2021-03-16", 1));

    assertThat(Job.load(good, folder.resolve("table"), "--source", folder + "/" + name).refusal(3))
        .contains(name, cause);
    assertThat(Fixtures.names(folder)).hasSize(1);
  }

  @Test
  void reportsAFaultThatOnlyAnExecutorMeets() throws IOException {
    Path file = Fixtures.export(folder, Fixtures.loops(5, "2021-03-16"), "x".repeat(200_000));

    assertThat(Job.load(file, folder.resolve("table")).refusal(3))
        .contains(file.toString(), "line 7");
  }
}
