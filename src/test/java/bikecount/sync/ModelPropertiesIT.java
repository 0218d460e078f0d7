package bikecount.sync;

import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Format;
import bikecount.model.Grain;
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
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.collections4.SetUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plays random sources, modes and upkeep against a map. Spark's cost is by the run and not by the
 * row, so each table plays many sequences at once, each on a date of its own.
 */
@Tag("commands")
class ModelPropertiesIT {
  private static final int SEQUENCES = 20;
  private static final int STEPS = 5;

  /** By day, the hour is 0. */
  private record Key(LocalDate date, String loop, int hour) {}

  private record Count(int total, String label, String holiday) {
    Count withTextsOf(Count stored) {
      return new Count(
          total,
          label.isEmpty() ? stored.label : label,
          holiday.isEmpty() ? stored.holiday : holiday);
    }
  }

  /** A source's lines, and what the rules make of them. */
  private record Sample(
      List<String> lines,
      Map<Key, Count> accepted,
      Set<LocalDate> dates,
      Set<Key> mentioned,
      boolean unreadable) {}

  @TempDir private Path folder;
  private Grain grain;

  @ParameterizedTest
  @CsvSource({"DELTA,DAY,1", "DELTA,HOUR,2", "PARQUET,DAY,3", "PARQUET,HOUR,4"})
  void tablesFollowTheModel(Format format, Grain asked, long seed) throws IOException {
    grain = asked;
    Random random = new Random(seed);
    List<Map<Key, Count>> versions = new ArrayList<>();
    Map<Key, Count> model = Map.of();
    for (int step = 0; step < STEPS; step++) {
      if (format == Format.DELTA && step == 3) {
        int version = random.nextInt(versions.size() - 1);
        run("restore", "--to-version", version).exited(0);
        model = versions.get(version);
      } else {
        model =
            load(
                format,
                List.of(Mode.MIRROR, Mode.ARCHIVE, Mode.DATES, Mode.UPSERT, Mode.ARCHIVE)
                    .get((int) (seed + step) % 5),
                random,
                model);
      }
      versions.add(model);
      assertThat(run("show", "--csv").exited(0).out().lines().skip(1))
          .containsExactlyInAnyOrderElementsOf(lines(model));
    }
    assertThat(Fixtures.table(table()).count()).isEqualTo(model.size());
    assertThat(Fixtures.dataFolders(table())).doesNotHaveDuplicates();
    if (format == Format.DELTA) {
      checkVersions(versions, random);
    }
  }

  private Map<Key, Count> load(Format format, Mode mode, Random random, Map<Key, Count> stored)
      throws IOException {
    Sample sample = sample(random);
    boolean force = random.nextInt(4) == 0;
    Map<Key, Count> next = after(stored, sample, mode, force);

    Outcome run =
        Job.load(
            Fixtures.hourlyExport(folder, sample.lines()),
            table(),
            "--format",
            format,
            "--grain",
            grain,
            "--mode",
            mode,
            force ? List.of("--force") : List.of());

    long inserted =
        sample.accepted().keySet().stream().filter(key -> !stored.containsKey(key)).count();
    long unchanged =
        sample.accepted().keySet().stream()
            .filter(key -> next.get(key).equals(stored.get(key)))
            .count();
    long deleted = stored.keySet().stream().filter(key -> !next.containsKey(key)).count();
    assertThat(run.changes())
        .isEqualTo(
            "written +%s ~%s -%s =%s, %s rows",
            inserted,
            sample.accepted().size() - inserted - unchanged,
            deleted,
            unchanged,
            next.size());
    return next;
  }

  private static Map<Key, Count> after(
      Map<Key, Count> stored, Sample sample, Mode mode, boolean force) {
    Map<Key, Count> next = new HashMap<>(stored);
    if (mode == Mode.ARCHIVE && !force && lastDate(sample.accepted()).isBefore(lastDate(stored))) {
      sample.accepted().forEach(next::putIfAbsent);
      return next;
    }
    if (force || !sample.unreadable()) {
      next.keySet().removeIf(key -> isCovered(key, sample, mode));
    }
    sample
        .accepted()
        .forEach(
            (key, fresh) -> {
              Count old = stored.get(key);
              next.put(key, mode == Mode.ARCHIVE && old != null ? fresh.withTextsOf(old) : fresh);
            });
    return next;
  }

  private static boolean isCovered(Key key, Sample sample, Mode mode) {
    return switch (mode) {
      case MIRROR -> true;
      case DATES -> sample.dates().contains(key.date());
      case ARCHIVE -> sample.mentioned().contains(new Key(key.date(), key.loop(), 0));
      case UPSERT -> false;
    };
  }

  private static LocalDate lastDate(Map<Key, Count> rows) {
    return rows.keySet().stream()
        .map(Key::date)
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  private void checkVersions(List<Map<Key, Count>> versions, Random random) throws IOException {
    run("vacuum").exited(0);
    for (int from = 0; from < STEPS; from++) {
      int to = (from + random.nextInt(1, STEPS)) % STEPS;
      assertThat(
              run("diff", "--csv", "--from-version", from, "--to-version", to)
                  .exited(0)
                  .out()
                  .lines()
                  .skip(1))
          .containsExactlyInAnyOrderElementsOf(difference(versions.get(from), versions.get(to)));
    }
    run("vacuum", "--retain-days", 0, "--force").exited(0);
    assertThat(Fixtures.files(table()).keySet())
        .filteredOn(file -> file.startsWith("date="))
        .hasSameSizeAs(Fixtures.dataFolders(table()));
    // Each load has replaced some file of the version before it.
    for (int version = 0; version < STEPS - 1; version++) {
      assertThat(run("show", "--at-version", version).refusal(4)).contains("is gone");
    }
    assertThat(run("show", "--csv").exited(0).out().lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(lines(versions.get(STEPS - 1)));
  }

  private List<String> difference(Map<Key, Count> before, Map<Key, Count> after) {
    List<String> lines = new ArrayList<>();
    for (Key key : SetUtils.union(before.keySet(), after.keySet())) {
      String where = key.loop() + "," + when(key);
      Count old = before.get(key);
      Count fresh = after.get(key);
      if (old == null || fresh == null) {
        lines.add(
            old == null
                ? "inserted," + where + ",total,," + fresh.total()
                : "deleted," + where + ",total," + old.total() + ",");
        continue;
      }
      Map.<String, Function<Count, Object>>of(
              "label", Count::label, "total", Count::total, "holiday_name", Count::holiday)
          .forEach(
              (column, value) -> {
                if (!value.apply(old).equals(value.apply(fresh))) {
                  lines.add(
                      "updated,%s,%s,%s,%s"
                          .formatted(where, column, value.apply(old), value.apply(fresh)));
                }
              });
    }
    return lines;
  }

  private Sample sample(Random random) {
    List<String> lines = new ArrayList<>();
    Map<Key, Count> days = new HashMap<>();
    Set<LocalDate> dates = new HashSet<>();
    Set<Key> mentioned = new HashSet<>();
    for (int left = 2 * SEQUENCES; left > 0; left--) {
      Key key =
          new Key(
              LocalDate.of(2024, 2, 20).plusDays(random.nextInt(SEQUENCES)),
              "000" + random.nextInt(2),
              0);
      Count count =
          new Count(
              random.nextInt(8) == 0 ? -1 : random.nextInt(2),
              random.nextInt(4) == 0 ? "" : "Pont",
              random.nextInt(4) == 0 ? "Noël" : "");
      boolean flagged = random.nextInt(6) == 0;
      dates.add(key.date());
      mentioned.add(key);
      // Hour 01 is blank in a day of zero, so that an update can also add or drop an hour.
      lines.add(
          hours(
              flagged
                  ? Fixtures.flagged(key.loop(), key.date().toString())
                  : row(
                      key.loop(),
                      key.date().toString(),
                      count.total(),
                      count.label(),
                      count.holiday()),
              count.total(),
              count.total() == 0 ? "" : 0));
      if (!flagged && count.total() >= 0) {
        days.merge(
            key,
            count,
            BinaryOperator.maxBy(
                Comparator.comparingInt(Count::total)
                    .thenComparing(Count::label)
                    .thenComparing(Count::holiday)));
      }
    }
    Map<Key, Count> accepted = new HashMap<>(days);
    days.forEach(
        (key, day) ->
            IntStream.range(day.total() == 0 ? 2 : 1, grain == Grain.HOUR ? 24 : 1)
                .forEach(
                    hour ->
                        accepted.put(
                            new Key(key.date(), key.loop(), hour),
                            new Count(0, day.label(), day.holiday()))));
    boolean unreadable = random.nextInt(4) == 0;
    if (unreadable) {
      lines.add("cut;sho");
    }
    return new Sample(lines, accepted, dates, mentioned, unreadable);
  }

  private List<String> lines(Map<Key, Count> model) {
    return model.entrySet().stream()
        .map(
            row ->
                "%s,%s,%s,%s,%s"
                    .formatted(
                        row.getKey().loop(),
                        row.getValue().label(),
                        row.getValue().total(),
                        when(row.getKey()),
                        row.getValue().holiday()))
        .toList();
  }

  private String when(Key key) {
    return key.date() + (grain == Grain.HOUR ? "," + key.hour() : "");
  }

  private Outcome run(Object... args) {
    return Job.run(List.of(args), "--target", table());
  }

  private Path table() {
    return folder.resolve("table");
  }
}
