package bikecount.sync;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Format;
import bikecount.model.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plays random sources and modes against a map, in both formats. Spark's cost is by the run and not
 * by the row, so each table plays many sequences at once, each on a date of its own.
 */
class ModelPropertiesTest {
  private static final int SEQUENCES = 25;
  private static final int STEPS = 6;

  private record Key(LocalDate date, String loop) {}

  private record Count(int total, String label, String holiday) {}

  /** A source's lines, and what the rules make of them. */
  private record Sample(
      List<String> lines, Map<Key, Count> accepted, Set<LocalDate> dates, boolean unreadable) {}

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"DELTA,1", "PARQUET,2", "PARQUET,3"})
  void tablesFollowTheModel(Format format, long seed) throws IOException {
    Random random = new Random(seed);
    Path table = folder.resolve("table");
    Map<Key, Count> model = Map.of();
    for (int step = 0; step < STEPS; step++) {
      Sample sample = sample(random);
      Mode mode = Mode.values()[(int) (seed + step) % 3];
      boolean force = random.nextInt(4) == 0;
      Map<Key, Count> next = after(model, sample, mode, force);

      Outcome run =
          Job.load(
              export(folder, sample.lines()),
              table,
              "--format",
              format,
              "--mode",
              mode,
              force ? List.of("--force") : List.of());

      assertThat(run.changes()).isEqualTo(changes(model, sample.accepted(), next));
      assertThatDataset(Fixtures.table(table)).isEqualTo(rows(next));
      assertThat(Fixtures.dataFolders(table)).doesNotHaveDuplicates();
      model = next;
    }
  }

  private static Map<Key, Count> after(
      Map<Key, Count> stored, Sample sample, Mode mode, boolean force) {
    Map<Key, Count> next = new HashMap<>(stored);
    if (force || !sample.unreadable()) {
      next.keySet()
          .removeIf(
              key ->
                  mode == Mode.MIRROR
                      || (mode == Mode.DATES && sample.dates().contains(key.date())));
    }
    next.putAll(sample.accepted());
    return next;
  }

  private static String changes(
      Map<Key, Count> before, Map<Key, Count> accepted, Map<Key, Count> after) {
    long inserted = accepted.keySet().stream().filter(key -> !before.containsKey(key)).count();
    long unchanged = accepted.entrySet().stream().filter(before.entrySet()::contains).count();
    long deleted = before.keySet().stream().filter(key -> !after.containsKey(key)).count();
    return "%s +%s ~%s -%s =%s, %s rows"
        .formatted(
            before.equals(after) ? "unchanged" : "written",
            inserted,
            accepted.size() - inserted - unchanged,
            deleted,
            unchanged,
            after.size());
  }

  private static Sample sample(Random random) {
    List<String> lines = new ArrayList<>();
    Map<Key, Count> accepted = new HashMap<>();
    Set<LocalDate> dates = new HashSet<>();
    for (int left = 2 * SEQUENCES; left > 0; left--) {
      Key key =
          new Key(
              LocalDate.of(2024, 2, 20).plusDays(random.nextInt(SEQUENCES)),
              "000" + random.nextInt(2));
      Count count =
          new Count(
              random.nextInt(8) == 0 ? -1 : random.nextInt(2),
              random.nextInt(4) == 0 ? null : "Pont",
              random.nextInt(4) == 0 ? "Noël" : null);
      dates.add(key.date());
      if (random.nextInt(6) == 0) {
        lines.add(Fixtures.flagged(key.loop(), key.date().toString()));
        continue;
      }
      lines.add(
          row(
              key.loop(),
              key.date().toString(),
              count.total(),
              Objects.toString(count.label(), ""),
              Objects.toString(count.holiday(), "")));
      if (count.total() >= 0) {
        accepted.merge(
            key,
            count,
            BinaryOperator.maxBy(
                Comparator.comparingInt(Count::total)
                    .thenComparing(one -> one.label() != null)
                    .thenComparing(one -> one.holiday() != null)));
      }
    }
    boolean unreadable = random.nextInt(4) == 0;
    if (unreadable) {
      lines.add("cut;sho");
    }
    return new Sample(lines, accepted, dates, unreadable);
  }

  private static List<Row> rows(Map<Key, Count> model) {
    return model.entrySet().stream()
        .map(
            row ->
                RowFactory.create(
                    row.getKey().loop(),
                    row.getValue().label(),
                    row.getValue().total(),
                    row.getKey().date(),
                    row.getValue().holiday()))
        .toList();
  }
}
