# The GitHub App's manifest. Probot's set-up page (`npm start` with no credentials) registers an App from it.
# Editing it later does not change an App that is already registered; `pyspark-lint doctor` shows the difference.
name: pyspark-lint
description: Reviews the PySpark in pull requests.
# GitHub requires a home page. Put your team's here.
url: https://spark.apache.org/docs/latest/api/python/
public: false

default_events:
  - issue_comment
  - merge_group
  - pull_request
  - pull_request_review_comment

default_permissions:
  checks: write # the gate; also brings the re-run events
  contents: read # files and config. With `write` the App also resolves the threads of fixed findings
  issues: read # commands in a pull request's conversation
  merge_queues: read # the merge_group event
  metadata: read # who has write access
  pull_requests: write # reviews and replies
