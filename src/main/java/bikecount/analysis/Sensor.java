package bikecount.analysis;

import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Label;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Street;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A loop as a person names it.
 *
 * @param direction as the label has it, or empty
 * @param compass the same as a word such as "northeast", or empty if it is no point of the compass
 */
public record Sensor(
    String loop,
    @Nullable String label,
    String streetId,
    String street,
    String direction,
    String compass)
    implements Serializable {
  public static Sensor of(Grid grid, Loop loop) {
    Street street = grid.streetOf(loop);
    Optional<Label> label = Label.of(loop);
    return new Sensor(
        loop.number(),
        loop.label(),
        street.id(),
        street.name(),
        label.map(Label::direction).orElse(""),
        label.map(Label::compass).orElse(""));
  }
}
