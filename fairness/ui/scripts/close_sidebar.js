// On a phone the sidebar covers the page, so it closes once it has opened something there.

export default function ({ data }) {
  const isNew = (window.fairnessOpened ?? data.opened) !== data.opened;
  window.fairnessOpened = data.opened;
  if ((isNew || data.alert) && innerWidth < 768) {
    document.querySelector("[data-collapsed=false] [data-testid=stSidebarCollapseButton] button")?.click();
  }
}
