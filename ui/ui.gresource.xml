<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/unseen/Unseen">
    <file>style.css</file>
    <file>answer.ui</file>
    <file>attribute-editor.ui</file>
    <file>compare-page.ui</file>
    <file>data-page.ui</file>
    <file>export-dialog.ui</file>
    <file>export-preview.ui</file>
    <file>figure-chooser.ui</file>
    <file>figure-editor.ui</file>
    <file>figure-panel.ui</file>
    <file>filter-button.ui</file>
    <file>fit-page.ui</file>
    <file>groups-dialog.ui</file>
    <file>laboratory-page.ui</file>
    <file>limit-page.ui</file>
    <file>model-editor.ui</file>
    <file>names-button.ui</file>
    <file>question-bar.ui</file>
    <file>reading-summary.ui</file>
    <file>sample-list.ui</file>
    <file>sample-tools.ui</file>
    <file>sheet.ui</file>
    <file>shortcuts.ui</file>
    <file>sidebar.ui</file>
    <file>species-view.ui</file>
    <file>table-view.ui</file>
    <file>tutorial.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/app/unseen/Unseen/icons/scalable/actions">
    <file alias="unseen-compare-symbolic.svg">icons/unseen-compare-symbolic.svg</file>
    <file alias="unseen-data-symbolic.svg">icons/unseen-data-symbolic.svg</file>
    <file alias="unseen-fit-symbolic.svg">icons/unseen-fit-symbolic.svg</file>
    <file alias="unseen-help-symbolic.svg">icons/unseen-help-symbolic.svg</file>
    <file alias="unseen-laboratory-symbolic.svg">icons/unseen-laboratory-symbolic.svg</file>
    <file alias="unseen-limit-symbolic.svg">icons/unseen-limit-symbolic.svg</file>
  </gresource>
  <gresource prefix="/app/unseen/Unseen/icons/scalable/apps">
    <file alias="app.unseen.Unseen.svg">../data/icons/hicolor/scalable/apps/app.unseen.Unseen.svg</file>
  </gresource>
</gresources>
