package bikecount.engine;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SparkSessionExtension.class)
class SharedSessionTest {
  private static final String NOTE = "spark.databricks.delta.commitInfo.userMetadata";

  @TempDir private Path folder;

  @Test
  void keepsTwoLoadsAtOnceAndTheCallersSettingsApart(SparkSession spark) throws IOException {
    spark.conf().set(NOTE, "the caller's note");
    try {
      Object settings = spark.conf().getAll();
      List<CompletableFuture<Void>> loads =
          Stream.of("a", "b")
              .map(
                  name ->
                      CompletableFuture.runAsync(
                          () -> loadTwice(name), task -> new Thread(task).start()))
              .toList();

      while (!loads.stream().allMatch(CompletableFuture::isDone)) {
        assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
        LockSupport.parkNanos(5_000_000);
      }

      loads.forEach(CompletableFuture::join);
    } finally {
      spark.conf().unset(NOTE);
    }
    for (String name : List.of("a", "b")) {
      assertThat(
              Job.run("history", "--json", "--target", folder.resolve(name)).json().get("versions"))
          .extracting(version -> version.at("/sources/0").asText())
          .containsExactly(
              folder.resolve(name + "2.csv").toString(), folder.resolve(name + "1.csv").toString());
    }
  }

  private void loadTwice(String name) {
    try {
      for (int total : List.of(1, 2)) {
        Path source =
            Fixtures.write(
                folder.resolve(name + total + ".csv"), Fixtures.row("1", "2021-01-01", total));
        Job.load(source, folder.resolve(name)).exited(0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
