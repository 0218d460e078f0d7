package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.model.DecimalMark;
import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Refusal;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HabitsPropertiesTest {
  private static final List<String> LABELS =
      List.of("Pont", "Allée d’été à Rezé", "Nulle part", "44271", "1.000", "a, b", "=1+1", "");

  @Property(tries = 2_000, seed = "13")
  void givesTheCleanRowsOrARefusalThatNamesTheCause(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String blank = pick(random, "", "NULL", "\\N", "NaN", "None");
    String noFlag = pick(random, blank, "0", "false");
    String loops = pick(random, "%04d", "%d", "=\"%04d\"", "'%04d", "%d.0");
    Locale locale =
        loops.equals("%d.0") ? Locale.US : pick(random, Locale.US, Locale.GERMANY, Locale.FRANCE);
    String numbers = pick(random, "%.0f", "%,.0f", "%.1f", "%.3f", "%,.3f");
    Function<LocalDate, Object> dates =
        pick(
            random,
            List.of(
                day -> day,
                day -> day.toEpochDay() + 25_569,
                day -> day.atStartOfDay(Export.NANTES).toInstant()));
    String space = pick(random, " ", "\u00a0");
    List<String> lines =
        new ArrayList<>(List.of("Numéro de boucle;Libellé;Total;Anomalie;Date formatée;Vacances"));
    List<String> clean = new ArrayList<>();
    for (int left = random.nextInt(1, 6); left > 0; left--) {
      int loop = random.nextInt(1, 2_000);
      String label = pick(random, LABELS);
      int total = pick(random, 1_000, 12_000, random.nextInt(30), random.nextInt(5_000));
      LocalDate date = LocalDate.of(2021, 1, 1).plusDays(random.nextInt(365));
      String flag = pick(random, "", "", "1");
      String holiday = pick(random, "Hors Vacances", "Vacances d'été");
      lines.add(
          String.join(
              ";",
              loops.formatted(loop),
              label.isEmpty() ? blank : label.replace(" ", space),
              String.format(locale, numbers, (double) total),
              flag.isEmpty() ? noFlag : flag,
              dates.apply(date).toString(),
              holiday.replace(" ", space)));
      clean.add("%04d|%s|%d|%s|%s|%s".formatted(loop, label, total, date, holiday, flag));
    }
    if (random.nextInt(4) == 0) {
      lines.replaceAll(line -> '"' + line.replace("\"", "\"\"") + '"');
    }
    byte[] file =
        (String.join("\r\n", lines)
                + pick(random, "", "\r\n")
                + pick(random, "", "\u001a", "\0\0\0"))
            .getBytes(UTF_8);
    file = random.nextInt(4) == 0 ? Reading.gzip(file) : file;

    try {
      assertThat(read(file)).isEqualTo(clean);
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageContaining("--decimal-mark");
      assertThat(
              read(
                  file,
                  new Dialect(
                      null,
                      null,
                      null,
                      locale.equals(Locale.US) ? DecimalMark.POINT : DecimalMark.COMMA)))
          .isEqualTo(clean);
    }
  }

  @SafeVarargs
  private static <T> T pick(Random random, T first, T... others) {
    int choice = random.nextInt(others.length + 1);
    return choice == 0 ? first : others[choice - 1];
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
