package bikecount.sync;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.model.Format;
import bikecount.model.Grain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A publisher's downloads arrive in a random order, and are loaded with no option. Each lacks some
 * loops and labels, and has a flagged last date. Each of its totals is the download's own number.
 */
@Tag("commands")
class DownloadsPropertiesIT {
  private static final int DOWNLOADS = 4;
  private static final int LOOPS = 6;

  private record Key(String loop, LocalDate date) {}

  private record Count(int total, String label) {}

  private record Download(int number, List<String> lines, Map<Key, Count> accepted) {}

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"PARQUET,DAY,1", "DELTA,DAY,2", "PARQUET,HOUR,3"})
  void losesNoRowOrLabelAndTakesNoCountFromAnOlderDownload(Format format, Grain grain, long seed)
      throws IOException {
    Random random = new Random(seed);
    List<Download> downloads = new ArrayList<>();
    for (int number = 1; number <= DOWNLOADS; number++) {
      downloads.add(download(number, random));
    }
    Collections.shuffle(downloads, random);
    Path table = folder.resolve("table");
    Map<Key, Count> before = Map.of();
    int newest = 0;

    for (Download download : downloads) {
      Job.load(
              Fixtures.hourlyExport(folder, download.lines()),
              table,
              "--format",
              format,
              "--grain",
              grain)
          .exited(0);
      Map<Key, Count> after = stored(table);

      assertThat(after.keySet())
          .containsAll(before.keySet())
          .containsAll(download.accepted().keySet());
      for (Map.Entry<Key, Count> old : before.entrySet()) {
        Count now = after.get(old.getKey());
        boolean corrected =
            download.number() > newest && download.accepted().containsKey(old.getKey());
        assertThat(now.total()).isEqualTo(corrected ? download.number() : old.getValue().total());
        assertThat(now.label()).startsWith(old.getValue().label());
      }
      before = after;
      newest = Math.max(newest, download.number());
    }
  }

  private static Download download(int number, Random random) {
    List<String> lines = new ArrayList<>();
    Map<Key, Count> accepted = new HashMap<>();
    LocalDate first = LocalDate.of(2024, 1, 1);
    LocalDate last = first.plusDays(number);
    for (int place = 1; place <= LOOPS; place++) {
      boolean withdrawn = place > 1 && random.nextInt(3) == 0;
      if (withdrawn) {
        continue;
      }
      String loop = "000" + place;
      String label = random.nextBoolean() ? "Pont" : "";
      for (LocalDate date : first.datesUntil(last).toList()) {
        lines.add(Fixtures.hours(Fixtures.row(loop, date.toString(), number, label, ""), number));
        accepted.put(new Key(loop, date), new Count(number, label));
      }
      lines.add(Fixtures.hours(Fixtures.flagged(loop, last.toString()), 5));
    }
    return new Download(number, lines, accepted);
  }

  private static Map<Key, Count> stored(Path table) {
    Map<Key, Count> rows = new HashMap<>();
    Fixtures.table(table)
        .filter("total > 0")
        .selectExpr("loop_number", "string(date)", "total", "coalesce(label, '')")
        .collectAsList()
        .forEach(
            row ->
                rows.put(
                    new Key(row.getString(0), LocalDate.parse(row.getString(1))),
                    new Count(row.getInt(2), row.getString(3))));
    return rows;
  }
}
