package bikecount.assertions;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PairingTest {
  @Property(tries = 2_000, seed = "5")
  void pairsAsManyRowsAsASearchOfAllPairings(@ForAll long seed) {
    Random random = new Random(seed);
    Options options = new Options();
    options.absolute = random.nextInt(2);
    options.relative = random.nextInt(3) / 4.0;
    options.types = false;
    Equality equality = new Equality(options);
    List<List<Object>> actual = rows(random);
    List<List<Object>> expected = rows(random);

    int[] partners = Pairing.of(actual, expected, equality);

    assertThat(IntStream.of(partners).filter(partner -> partner >= 0))
        .doesNotHaveDuplicates()
        .hasSize(best(actual, expected, equality));
    assertThat(IntStream.range(0, partners.length))
        .allMatch(i -> partners[i] < 0 || equality.holds(actual.get(partners[i]), expected.get(i)));
  }

  private static int best(
      List<List<Object>> actual, List<List<Object>> expected, Equality equality) {
    if (expected.isEmpty()) {
      return 0;
    }
    List<List<Object>> rest = expected.subList(1, expected.size());
    int best = best(actual, rest, equality);
    for (int i = 0; i < actual.size(); i++) {
      if (equality.holds(actual.get(i), expected.get(0))) {
        List<List<Object>> others = new ArrayList<>(actual);
        others.remove(i);
        best = Math.max(best, 1 + best(others, rest, equality));
      }
    }
    return best;
  }

  private static List<List<Object>> rows(Random random) {
    List<Object> values = List.of(-1.0, 0.0, 1.0, 1L, 2.0, 2L, new BigDecimal("3"), Double.NaN);
    return Stream.generate(() -> random.ints(2, 0, values.size()).mapToObj(values::get).toList())
        .limit(random.nextInt(1, 7))
        .toList();
  }
}
