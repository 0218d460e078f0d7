package bikecount.load;

import bikecount.model.Grain;
import bikecount.model.Tally;
import bikecount.sync.SyncResult;
import bikecount.table.Table;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of a load: what became of the source's rows, and of the table.
 *
 * @param reasons how many rows each rule rejected
 * @param incomplete how many of the accepted rows lack an hour
 * @param loopsLeftOut those of the source's last date that have no accepted row at all
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record LoadSummary(
    String target,
    Grain grain,
    long read,
    long flagged,
    long rejected,
    long accepted,
    Map<String, Long> reasons,
    long incomplete,
    @Nullable String firstDate,
    @Nullable String lastDate,
    @JsonIgnore List<String> loopsLeftOut,
    @JsonUnwrapped SyncResult table) {

  public static LoadSummary of(
      Table target, Tally tally, List<String> loopsLeftOut, SyncResult result) {
    return new LoadSummary(
        target.location().name(),
        Grain.of(target.shape()),
        tally.read(),
        tally.flagged(),
        tally.rejected(),
        tally.accepted(),
        tally.reasons(),
        tally.incomplete(),
        tally.firstDay(),
        tally.lastDay(),
        loopsLeftOut,
        result);
  }
}
