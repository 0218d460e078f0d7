package bikecount.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * An invented export in the 33-column layout: shuffled, and the same every time. A tenth of it is
 * flagged, and 4% is rejected, as in the real exports.
 */
public record GeneratedExport(int firstLoop, int loops, int days, Set<Integer> correctedDays) {
  private static final LocalDate START = LocalDate.of(2020, 1, 1);

  public GeneratedExport(int firstLoop, int loops, int days) {
    this(firstLoop, loops, days, Set.of());
  }

  /** One more day, and two days corrected: the last one, and one near the start. */
  public GeneratedExport nextMorning() {
    return new GeneratedExport(firstLoop, loops, days + 1, Set.of(days - 1, days / 10));
  }

  public Path write(Path file) throws IOException {
    List<Integer> order = new ArrayList<>(IntStream.range(0, loops * days).boxed().toList());
    Collections.shuffle(order, new Random(1));
    Files.createDirectories(file.getParent());
    try (Writer out = Files.newBufferedWriter(file)) {
      String hours = IntStream.range(0, 24).mapToObj("%02d"::formatted).collect(joining(";"));
      out.write(
          "\uFEFFNuméro de boucle;Libellé;Jour;"
              + hours
              + ";Total;Probabilité de présence d'anomalies;Jour de la semaine;Boucle de"
              + " comptage;Date formatée;Vacances\n");
      for (int row : order) {
        out.write(line(firstLoop + row % loops, row / loops));
      }
    }
    return file;
  }

  private String line(int loop, int day) {
    SplittableRandom random = new SplittableRandom(loop * 100_000L + day);
    String number = StringUtils.leftPad(Integer.toString(loop), 4, '0');
    String label = "Allée des Essais " + loop + (loop % 2 == 0 ? " vers Nord" : " vers Sud");
    LocalDate date = START.plusDays(day);
    StringJoiner cells =
        new StringJoiner(";", "", "\n").add(number).add(label).add(date.toString());
    int total = 0;
    for (int hour = 0; hour < 24; hour++) {
      int count = random.nextInt(hour < 7 ? 8 : 90) + (correctedDays.contains(day) ? 1 : 0);
      cells.add(Integer.toString(count));
      total += count;
    }
    int mishap = random.nextInt(100);
    return cells
        .add(mishap < 3 ? "" : mishap < 4 ? "-48" : Integer.toString(total))
        .add(mishap >= 90 ? "Faible" : "")
        .add(Integer.toString(date.getDayOfWeek().getValue()))
        .add(number + " - " + label)
        .add(date.toString())
        .add(
            date.getMonth() == Month.JULY || date.getMonth() == Month.AUGUST
                ? "Vacances d'été"
                : "Hors Vacances")
        .toString();
  }
}
