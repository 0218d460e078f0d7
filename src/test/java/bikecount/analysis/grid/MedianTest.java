package bikecount.analysis.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class MedianTest {
  @Test
  void agreesWithCommonsMathWhileValuesComeAndGo() {
    double[] values = new Random(1).ints(300, 0, 40).asDoubleStream().toArray();
    Median window = new Median();
    for (int i = 0; i < values.length; i++) {
      window.add(values[i]);
      window.add(Double.NaN);
      if (i >= 50) {
        window.remove(values[i - 50]);
      }
      double[] inView = Arrays.copyOfRange(values, Math.max(0, i - 49), i + 1);
      assertThat(window.value())
          .isEqualTo(StatUtils.percentile(inView, 50))
          .isEqualTo(Median.of(DoubleStream.of(inView)));
    }
    assertThat(new Median().value()).isNaN();
  }
}
