package bikecount.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.analysis.grid.Count;
import org.junit.jupiter.api.Test;

class CitySizeTest {
  private static final long GIGABYTE = 1 << 30;

  @Test
  void refusesManyLoopsOverManyDatesAndNamesAHeapThatHoldsThem() {
    assertThatThrownBy(oneRowForEachLoop(40_000, 258, GIGABYTE)::requireRoom)
        .hasMessageContainingAll("40,000 loops over 1,800 dates", "-Xmx3g");

    CitySize roomy = oneRowForEachLoop(40_000, 258, 3 * GIGABYTE);
    roomy.requireRoom();
    assertThat(roomy.loops()).hasSize(40_000);
  }

  private static CitySize oneRowForEachLoop(int loops, int weeks, long heap) {
    CitySize size = new CitySize(heap);
    for (int loop = 0; loop < loops; loop++) {
      size.add(
          new Count(new Count.Texts("" + loop, null, null), 18_000 + 7 * (loop % weeks), 5, 0));
    }
    return size;
  }
}
