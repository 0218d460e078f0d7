package bikecount.morning;

import bikecount.check.CheckResult;
import bikecount.fill.FillSummary;
import bikecount.load.LoadSummary;
import bikecount.report.ReportResult;
import bikecount.upkeep.Vacuum;

/** Whoever follows a morning. It hears of each step as it happens, since a kill may come next. */
public interface Audience {
  void starts(Step step);

  /** Says what the step that has started is doing now. */
  void progress(String doing);

  void loaded(LoadSummary summary);

  void filled(FillSummary summary);

  /** False if the alerts could not be passed on, and so must be raised again. */
  boolean checked(CheckResult result);

  void reported(ReportResult result);

  /** Comes once for each table. */
  void vacuumed(Vacuum.Result result);

  void warn(String warning);

  void failed(Throwable failure);
}
