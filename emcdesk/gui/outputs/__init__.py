"""The dialogs that write reports and exports, and the calculators."""
