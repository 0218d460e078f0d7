package bikecount.analysis.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bikecount.analysis.MadeUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonthFitTest {
  private static final List<Integer> YEARS = List.of(2016, 2017, 2020, 2025);

  /** Commons Math fits the same links, with the weights of the docs, in as many rounds. */
  @Test
  void agreesWithLeastSquaresThatWeighLinksByTheirYearsAndTheirDisagreement() {
    MonthFit fit = new MonthFit(YEARS);
    double[][] bikes = new double[9][4];
    for (int street = 0; street < bikes.length; street++) {
      Map<Integer, Double> usual = new TreeMap<>();
      for (int year = 0; year < 4; year++) {
        bikes[street][year] =
            100
                * (street + 1)
                * (1 + 0.2 * year)
                * MadeUp.noise(street, year, 0.06)
                * (street == 0 && year == 3 ? 2 : 1);
        usual.put(YEARS.get(year), bikes[street][year]);
      }
      fit.add(street, 1, usual);
    }
    double[] expected = new double[4];
    for (int round = 0; round < 8; round++) {
      expected = leastSquares(bikes, expected);
    }

    double[] levels = fit.levels(new double[4], street -> true);

    assertThat(DoubleStream.of(levels).map(level -> level - levels[0]).toArray())
        .containsExactly(expected, within(1e-6));
    assertThat(Math.exp(expected[3])).isBetween(1.5, 1.7);
  }

  @ParameterizedTest
  @CsvSource({"2012,true", "2011,false", "1974,false"})
  void linksYearsThatAreAtMostTwelveApart(int earlier, boolean linked) {
    MonthFit fit = new MonthFit(List.of(earlier, 2024));
    IntStream.range(0, 5)
        .forEach(street -> fit.add(street, 1, Map.of(earlier, 100.0, 2024, 200.0)));

    assertThat(fit.comparableWith(earlier).contains(2024)).isEqualTo(linked);
  }

  private static double[] leastSquares(double[][] bikes, double[] last) {
    List<double[]> links = new ArrayList<>();
    DoubleStream.Builder rises = DoubleStream.builder();
    for (double[] street : bikes) {
      for (int from = 0; from < 4; from++) {
        for (int to = from + 1; to < 4; to++) {
          double rise = Math.log(street[to] / street[from]);
          double spread =
              Math.sqrt(
                  0.0064
                      + 0.0016 * (YEARS.get(to) - YEARS.get(from))
                      + Math.pow(rise - last[to] + last[from], 2));
          double[] link = new double[4];
          link[from] = -1 / spread;
          link[to] = 1 / spread;
          links.add(Arrays.copyOfRange(link, 1, 4));
          rises.add(rise / spread);
        }
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.setNoIntercept(true);
    regression.newSampleData(rises.build().toArray(), links.toArray(double[][]::new));
    return ArrayUtils.insert(0, regression.estimateRegressionParameters(), 0);
  }
}
