export function reportFailedLoad(error: unknown): void {
  const loading = document.getElementById("loading");
  if (loading) loading.textContent = `Meanwhile could not be loaded. Reload the page. (${error})`;
}
