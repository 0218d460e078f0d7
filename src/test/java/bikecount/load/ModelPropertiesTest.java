package bikecount.load;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Files;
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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** Plays random sources and modes against a map, in both formats. */
class ModelPropertiesTest {
  private record Key(String loop, LocalDate date) {}

  private record Count(int total, String label) {}

  /** A source's lines, and what the rules make of them. */
  private record Sample(
      List<String> lines, Map<Key, Count> accepted, Set<LocalDate> dates, boolean unreadable) {}

  @Property(tries = 2, seed = "7", shrinking = ShrinkingMode.OFF)
  void tablesFollowTheModel(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "model");
    Map<Key, Count> model = Map.of();
    for (int step = 0; step < 6; step++) {
      Sample sample = sample(random);
      Mode mode = List.of(Mode.values()).get(random.nextInt(3));
      boolean force = random.nextInt(4) == 0;
      Map<Key, Count> next = after(model, sample, mode, force);
      boolean refused = next.isEmpty() && !model.isEmpty() && !force;
      Path file = Fixtures.export(folder, sample.lines());
      for (Format format : Format.values()) {
        Path table = folder.resolve(format.id());
        Outcome run =
            Job.load(
                file,
                table,
                "--format",
                format,
                "--mode",
                mode,
                force ? List.of("--force") : List.of());
        if (refused) {
          run.exited(4);
        } else {
          assertThat(run.changes()).isEqualTo(changes(model, sample.accepted(), next));
        }
        if (Files.exists(table)) {
          assertThatDataset(Fixtures.table(table).drop("holiday_name"))
              .isEqualTo(rows(refused ? model : next));
          assertThat(Fixtures.dataFolders(table)).doesNotHaveDuplicates();
        }
      }
      model = refused ? model : next;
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
    for (int left = random.nextInt(1, 14); left > 0; left--) {
      Key key = new Key("000" + random.nextInt(3), LocalDate.of(2024, 2, random.nextInt(26, 30)));
      Count count = new Count(random.nextInt(-1, 3), random.nextInt(3) == 0 ? null : "Pont");
      dates.add(key.date());
      if (random.nextInt(6) == 0) {
        lines.add(Fixtures.flagged(key.loop(), key.date().toString()));
        continue;
      }
      lines.add(
          Fixtures.row(
              key.loop(),
              key.date().toString(),
              count.total(),
              Objects.toString(count.label(), ""),
              ""));
      if (count.total() >= 0) {
        accepted.merge(
            key,
            count,
            BinaryOperator.maxBy(
                Comparator.comparingInt(Count::total).thenComparing(one -> one.label() != null)));
      }
    }
    boolean unreadable = random.nextInt(5) == 0;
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
                    row.getKey().date()))
        .toList();
  }
}
