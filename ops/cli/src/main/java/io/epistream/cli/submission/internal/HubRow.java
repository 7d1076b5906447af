package io.epistream.cli.submission.internal;

import java.util.Map;

/**
 * One row of a submission.
 *
 * @param task the task's ids, such as location and horizon, by column; those that do not apply are left out
 * @param outputTypeId a quantile's level, a category, or a sample's number
 */
record HubRow(Map<String, String> task, String outputType, String outputTypeId, double value) {}
