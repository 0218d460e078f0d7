package bikecount.analysis.estimates;

import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Timeline;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What a street's other direction adds to a loop's estimates. */
final class Partner {
  /** With fewer days on which both counted, nothing shows how well the two agree. */
  private static final int MIN_DAYS = 2 * Timeline.WEEK;

  private final Timeline dates;
  private final Loop loop;
  private final OddDays other;
  private final double[] busyness;
  private final Baseline usual;
  private final double[] totals;
  private final NearbyDays nearby;
  private final double[] ownDeviations;
  private final double[] othersDeviations;

  /** The days that have a busyness, and that the estimates of both directions rest on. */
  private final BitSet shared;

  private final int[] sharedDays;

  /** What each of the two loops counts, to judge by those days alone. Few streets need it. */
  private final Map<Loop, FromTheCity> fromSharedDays = new HashMap<>();

  Partner(Estimates.Evidence own, Estimates.Evidence other, double[] busyness, Baseline usual) {
    this.other = other.judged();
    this.busyness = busyness;
    this.usual = usual;
    loop = own.loop();
    dates = loop.dates();
    totals = dates.values(day -> isGuide(own, other, day) ? other.loop().total(day) : 0);
    nearby = new NearbyDays(loop, own.basis(), totals, Decay.NONE, Estimates.REACH);
    ownDeviations = own.deviations().byDay();
    othersDeviations = other.deviations().byDay();
    shared =
        dates.where(day -> own.basis().get(day) && other.basis().get(day) && busyness[day] > 0);
    sharedDays = shared.stream().toArray();
  }

  /**
   * In place of a false count, even a day of the other direction that stands out is the best guide.
   */
  private static boolean isGuide(Estimates.Evidence own, Estimates.Evidence other, int day) {
    return other.basis().get(day)
        || (other.judged().state(day) == State.SOUND && own.judged().state(day) == State.ODD);
  }

  /**
   * Improves an estimate from the city. Where the ratio of the two directions changes across the
   * day, nothing tells which ratio holds on it, so neither is used.
   */
  double correct(double fromCity, int day) {
    return switch (RatioChange.across(day, loop, other.loop(), sharedDays, busyness)) {
      case NONE -> inStep(fromCity, day);
      case ONE_ALONE -> fromCity;
      case TRADE -> restOfTheSum(day);
    };
  }

  /** The street's sum runs on, and this direction gets what the other did not count. */
  private double restOfTheSum(int day) {
    double own = fromSharedDays(loop, day);
    if (other.state(day) != State.SOUND) {
      return own;
    }
    return Math.max(0, own + fromSharedDays(other.loop(), day) - other.loop().total(day));
  }

  private double fromSharedDays(Loop one, int day) {
    return fromSharedDays
        .computeIfAbsent(one, first -> new FromTheCity(one, shared, busyness, usual))
        .expected(day);
  }

  /** Moves an estimate towards the one that the other direction gives, if it counted. */
  private double inStep(double fromCity, int day) {
    if (totals[day] == 0) {
      return fromCity;
    }
    return fromCity + trust(day) * (nearby.expected(day, 1) - fromCity);
  }

  /**
   * How far an estimate follows the other direction, from 0 to 1. It does so fully unless the two
   * differ more from day to day than two like loops would, as when the other is tiny.
   */
  private double trust(int day) {
    int middle = dates.number(day) - Deviations.REACH;
    int end = dates.from(middle + Estimates.REACH + 1L);
    int both = 0;
    double ofLikeLoops = 0;
    double ofTheseTwo = 0;
    for (int near = dates.from(middle - Estimates.REACH); near < end; near++) {
      double difference = ownDeviations[near] - othersDeviations[near];
      if (!Double.isNaN(difference)) {
        both++;
        ofLikeLoops += 2 * ownDeviations[near] * ownDeviations[near];
        ofTheseTwo += difference * difference;
      }
    }
    if (both < MIN_DAYS) {
      return 0;
    }
    return ofTheseTwo <= ofLikeLoops ? 1 : ofLikeLoops / ofTheseTwo;
  }
}
