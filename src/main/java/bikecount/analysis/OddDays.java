package bikecount.analysis;

import static java.util.Objects.requireNonNull;

import bikecount.model.Note;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One loop's live days whose count is not believed, by all of the rules.
 *
 * @param states of all its days, now that these are known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record OddDays(State[] states, Map<Integer, Evidence> evidence) {
  /** Inside a fault, a day is believed only within this of what was expected, as a logarithm. */
  private static final double AGREES = StrictMath.log(1.2);

  public enum Rule {
    NOTE,
    CITY,
    OTHER_DIRECTION,
    STUCK,
    INSIDE_A_FAULT
  }

  /** Which rule found a day odd, and what it expected of it. */
  record Evidence(Rule rule, double expected) {}

  /** By the loops' places. */
  static List<OddDays> in(LiveDays live, Baseline usual) {
    List<BitSet> stuck = StuckDays.in(live);
    return live.grid()
        .map(
            loop -> {
              Loop other = live.grid().otherDirection(loop);
              IntPredicate both =
                  day ->
                      !other.equals(loop)
                          && usual.canJudge(loop, day)
                          && Stream.of(loop, other)
                              .allMatch(
                                  one ->
                                      live.state(one, day) == State.SOUND
                                          && !stuck.get(one.place()).get(day));
              return of(
                  loop,
                  live,
                  usual,
                  new OtherDirection(loop, other, both, usual),
                  stuck.get(loop.place()));
            });
  }

  private static OddDays of(
      Loop loop, LiveDays live, Baseline usual, OtherDirection other, BitSet stuck) {
    Timeline dates = loop.dates();
    State[] states = live.states().get(loop.place()).clone();
    Map<Integer, Evidence> odd = new TreeMap<>(AgainstTheCity.oddDays(live, usual, loop));
    IntToDoubleFunction expected =
        day ->
            Double.isNaN(other.shift(day))
                ? usual.expected(loop, day)
                : (loop.total(day) + Estimates.FEW_BIKES) / StrictMath.exp(other.shift(day))
                    - Estimates.FEW_BIKES;
    BiConsumer<IntStream, Rule> mark =
        (days, rule) ->
            days.forEach(
                day -> odd.putIfAbsent(day, new Evidence(rule, expected.applyAsDouble(day))));
    for (int[] stretch : other.stretches()) {
      OtherDirection.Verdict verdict = other.verdict(stretch);
      if (verdict == OtherDirection.Verdict.RIGHT) {
        IntStream.of(stretch).forEach(odd::remove);
      } else if (verdict == OtherDirection.Verdict.FALSE
          && IntStream.of(stretch)
                  .mapToDouble(day -> Math.abs(loop.total(day) - expected.applyAsDouble(day)))
                  .sum()
              // What chance adds to a sum grows with the root of its days.
              >= AgainstTheCity.MIN_BIKES * Math.sqrt(stretch.length)) {
        mark.accept(IntStream.of(stretch), Rule.OTHER_DIRECTION);
      }
    }

    mark.accept(stuck.stream(), Rule.STUCK);
    IntPredicate open = day -> live.isPlain(loop, day) && loop.note(day) != Note.Kind.RETIRED;
    odd.keySet()
        .removeIf(
            day ->
                !open.test(day)
                    || (live.mayBePartial(day)
                        && !stuck.get(day)
                        && loop.total(day) < requireNonNull(odd.get(day)).expected()));
    mark.accept(dates.days().filter(day -> states[day] == State.ODD), Rule.NOTE);
    odd.keySet().forEach(day -> states[day] = State.ODD);

    // A count that is kept inside a fault would teach the estimates around it.
    for (int[] fault : Fault.runs(states)) {
      int last = fault[fault.length - 1];
      IntPredicate amongOdd =
          day ->
              dates
                  .around(dates.number(day), Timeline.WEEK)
                  .anyMatch(near -> states[near] == State.ODD);
      IntPredicate disagrees =
          day ->
              usual.canJudge(loop, day)
                  && Math.abs(Estimates.logRatio(loop.total(day), expected.applyAsDouble(day)))
                      > AGREES;
      mark.accept(
          IntStream.rangeClosed(fault[0], Math.min(last + 1, dates.size() - 1))
              .filter(open)
              .filter(
                  day ->
                      states[day] == State.SOUND
                          && (day < last
                              ? amongOdd.and(disagrees).test(day)
                              : live.mayBePartial(day)
                                  && (states[last] == State.ODD || disagrees.test(day)))),
          Rule.INSIDE_A_FAULT);
    }
    odd.keySet().forEach(day -> states[day] = State.ODD);
    return new OddDays(states, odd);
  }
}
